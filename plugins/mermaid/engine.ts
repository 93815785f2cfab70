import { createMermaid, type InitializeConfig, type Prepared, type SvgRenderOptions, type Warning } from 'mermaid';
import type { DrawContext } from '../../src/plugin.ts';
import { colorsFor, withAuthorColors } from './colors.ts';
import { FIXED_DAY, inUtc } from './gantt.ts';
import { geometryFor } from './geometry.ts';
import { measuring } from './measurer.ts';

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
    config: merge(geometryFor(type, source, theme), { themeVariables }, context.config, {
      ...measuring(context),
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
