import type { Prepared, SvgRenderOptions, Warning } from 'mermaid';
import { loadIcons, readNodes, type DrawContext, type MeasureText, type SvgElement } from '../../src/plugin.ts';
import { USES_ICONS, type KeptSettings } from './addons/index.ts';
import { fillInsets, onStage, type Stage } from './addons/stage.ts';
import { withAuthorColors } from './colors.ts';
import { FIXED_DAY } from './gantt.ts';
import { instanceFor, typeOf } from './instances.ts';
import { measuring } from './measurer.ts';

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
  /** Whether that theme is one for a dark page. */
  isDark: boolean;
}

/** Names, products and globs whose marks Markdown would swallow: `__init__`, `a*b*c`, `src/*.js`. */
const LIKE_CODE = /\b__[a-z]\w*__\b|\w\*\w+\*\w|\/\*|\*\.\w/;

export async function render(source: string, context: DrawContext): Promise<Rendered> {
  const { theme } = context;
  const type = typeOf(source);
  // Mermaid schedules in local time, where a day may have 23 hours.
  if (type === 'gantt') context.requireUtc();
  let options: SvgRenderOptions = {
    id: 'mermaid',
    now: Date.parse(FIXED_DAY),
    availableWidth: context.reflowWidth,
    config: measuring(context),
  };
  let { mermaid, colors } = await instanceFor(type, source, theme.light, context);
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
    ({ mermaid } = await instanceFor(type, source, themed ? palette : undefined, context));
    prepared = await mermaid.prepare(source, options);
  }

  const icons = USES_ICONS.test(source) ? await loadIcons(context) : undefined;
  const stage: Stage = { source, context, icons, insets: [] };
  const draw = () => onStage(stage, () => mermaid.renderSync(source, options));
  let drawn = draw();
  // Mermaid 13 reads Markdown only between backticks, but many diagrams have it in any label.
  const mayReadMarkdown = !('markdownAlwaysOn' in context.config) && !LIKE_CODE.test(source);
  if (drawn.warnings.some(({ code }) => code === 'MARKDOWN_NOT_READ') && mayReadMarkdown) {
    options = { ...options, config: { markdownAlwaysOn: true, ...options.config } };
    drawn = draw();
  }

  const svg = readNodes(drawn.svg)[0] as SvgElement;
  fillInsets(svg, stage);
  const { diagramType, config, parse } = prepared;
  return {
    type: diagramType,
    svg,
    settings,
    config,
    parse,
    warnings: drawn.warnings,
    themed,
    isDark: /dark/.test(chosenTheme(prepared)),
  };
}

const chosenTheme = ({ config }: Prepared): string => config.theme ?? 'default';
