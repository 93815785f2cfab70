import type { InitializeConfig, Prepared, SvgRenderOptions, Warning } from 'mermaid';
import { loadIcons, readNodes, type DrawContext, type MeasureText, type SvgElement } from '../../src/plugin.ts';
import { registerAddons, USES_ICONS, type KeptSettings } from './addons/index.ts';
import { fillInsets, onStage, type Stage } from './addons/stage.ts';
import { colorsFor, withAuthorColors } from './colors.ts';
import { merge, type Config } from './config.ts';
import { FIXED_DAY, inUtc } from './gantt.ts';
import { geometryFor } from './geometry.ts';
import { mermaidLimits } from './limits.ts';
import { measuring } from './measurer.ts';
import { createMermaid } from './package.ts';

export interface Rendered {
  /** Mermaid's name for the diagram type. */
  type: string;
  svg: SvgElement;
  settings: KeptSettings;
  config: Prepared['config'];
  parse: Prepared['parse'];
  warnings: Warning[];
  /** False when the author or the site chose one of Mermaid's own themes. */
  themed: boolean;
}

// An instance of our own leaves the host's Mermaid alone. Lazy extensions and layouts registered on it are
// loaded by `prepare`, and only for the diagrams that need them.
const mermaid = createMermaid();
// `detectType` takes no options, and the core has looked at the source's size.
mermaid.initialize({ startOnLoad: false, limits: { maxSourceLength: Infinity } } as InitializeConfig);
const registered = registerAddons(mermaid);

/** Names, products and globs whose marks Markdown would swallow: `__init__`, `a*b*c`, `src/*.js`. */
const LIKE_CODE = /\b__[a-z]\w*__\b|\w\*\w+\*\w|\/\*|\*\.\w/;

export async function render(source: string, context: DrawContext): Promise<Rendered> {
  await registered;
  const { theme } = context;
  const { engine: _engine, ...siteConfig } = context.config;
  const type = mermaid.detectType(source);
  const optionsWith = (themeVariables: Config): SvgRenderOptions => ({
    id: 'mermaid',
    now: Date.parse(FIXED_DAY),
    availableWidth: context.reflowWidth,
    config: merge(geometryFor(type, source, theme), { themeVariables }, siteConfig, {
      ...measuring(context),
      limits: mermaidLimits(context.limits),
      output: { cssVariables: false, dataAst: true },
    }) as InitializeConfig,
  });

  const colors = colorsFor(type, theme.light, theme.series);
  let options = optionsWith(colors);
  let prepared = await mermaid.prepare(source, options);

  const settings = (prepared.config as { kept?: KeptSettings }).kept ?? {};
  const font = settings.lookName === 'handDrawn' ? await context.useFont('hand') : theme.font;
  if (font !== theme.font) {
    const measure: MeasureText = (text, style) => context.measure(text, { family: font, ...style });
    return render(source, { ...context, measure, theme: { ...theme, font } });
  }

  // Our variables are specific, so they would hide a theme or base colour that the author chose. Only such
  // diagrams are prepared twice.
  const themed = chosenTheme(prepared) === 'default';
  const palette = withAuthorColors(theme.light, colors, prepared.config.themeVariables ?? {});
  if (!themed || palette !== theme.light) {
    options = optionsWith(themed ? colorsFor(type, palette, theme.series) : {});
    prepared = await mermaid.prepare(source, options);
  }

  const icons = USES_ICONS.test(source) ? await loadIcons(context) : undefined;
  const stage: Stage = { source, context, icons, insets: [] };
  const draw = () => onStage(stage, () => mermaid.renderSync(source, options));
  let drawn = type === 'gantt' ? inUtc(draw, context) : draw();
  // Mermaid 13 reads Markdown only between backticks, but many diagrams have it in any label.
  if (drawn.warnings.some(({ code }) => code === 'MARKDOWN_NOT_READ') && !LIKE_CODE.test(source)) {
    options = { ...options, config: { markdownAlwaysOn: true, ...options.config } };
    drawn = type === 'gantt' ? inUtc(draw, context) : draw();
  }

  const svg = readNodes(drawn.svg)[0] as SvgElement;
  fillInsets(svg, stage);
  const { diagramType, config, parse } = prepared;
  return { type: diagramType, svg, settings, config, parse, warnings: drawn.warnings, themed };
}

const chosenTheme = ({ config }: Prepared): string => config.theme ?? 'default';
