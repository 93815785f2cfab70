import { createMermaid, type InitializeConfig, type Prepared, type SvgRenderOptions, type Warning } from 'mermaid';
import type { DrawContext } from '../../src/plugin.ts';
import { colorsFor, withAuthorColors } from './colors.ts';
import { geometryFor } from './geometry.ts';

export type Config = Record<string, unknown>;

export interface Rendered {
  /** Mermaid's name for the diagram type. */
  type: string;
  svg: string;
  parse: Prepared['parse'];
  warnings: Warning[];
  /** False when the author or the site chose one of Mermaid's own themes. */
  themed: boolean;
}

/** Stands in for today, so that a chart is the same on every day. */
export const FIXED_DAY = '2000-01-01';

// An instance of our own leaves the host's Mermaid alone. Lazy extensions and layouts registered on it are
// loaded by `prepare`, and only for the diagrams that need them.
const mermaid = createMermaid();

export async function render(source: string, context: DrawContext): Promise<Rendered> {
  const { theme } = context;
  const type = mermaid.detectType(source);
  const optionsWith = (themeVariables: Config): SvgRenderOptions => ({
    id: 'mermaid',
    now: Date.parse(FIXED_DAY),
    availableWidth: context.reflowWidth,
    config: merge(geometryFor(type, theme), { themeVariables }, context.config, {
      deterministic: true,
      output: { cssVariables: false, dataAst: true },
    }) as InitializeConfig,
  });

  const colors = colorsFor(type, theme.light, theme.series);
  let options = optionsWith(colors);
  let prepared = await mermaid.prepare(source, options);

  // Our variables are specific, so they would hide a theme or base colour that the author chose. Only such
  // diagrams are prepared twice.
  const themed = chosenTheme(prepared) === 'default';
  const palette = withAuthorColors(theme.light, colors, prepared.config.themeVariables ?? {});
  if (!themed || palette !== theme.light) {
    options = optionsWith(themed ? colorsFor(type, palette, theme.series) : {});
    prepared = await mermaid.prepare(source, options);
  }

  const draw = () => mermaid.renderSync(source, options);
  const { svg, warnings } = type === 'gantt' ? inUtc(draw) : draw();
  return { type: prepared.diagramType, svg, parse: prepared.parse, warnings, themed };
}

const chosenTheme = ({ config }: Prepared): string => config.theme ?? 'default';

/** Mermaid schedules in local time, where a day may have 23 hours. `work` is synchronous, so no one else sees this. */
function inUtc<Result>(work: () => Result): Result {
  const zone = process.env.TZ;
  process.env.TZ = 'UTC';
  try {
    return work();
  } finally {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  }
}

const isPlain = (value: unknown): value is Config => typeof value === 'object' && !!value && !Array.isArray(value);

/** Later layers win, key by key. */
function merge(...layers: Config[]): Config {
  const merged = new Map<string, unknown>();
  for (const [key, value] of layers.flatMap(Object.entries)) {
    const earlier = merged.get(key);
    merged.set(key, isPlain(earlier) && isPlain(value) ? merge(earlier, value) : value);
  }
  return Object.fromEntries(merged);
}
