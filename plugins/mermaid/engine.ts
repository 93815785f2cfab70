import type { Prepared, SvgRenderOptions, Warning } from 'mermaid';
import { loadIcons, readNodes, type DrawContext, type MeasureText, type SvgElement } from '../../src/plugin.ts';
import { USES_ICONS, type KeptSettings } from './addons/index.ts';
import { fillInsets, onStage, type Stage } from './addons/stage.ts';
import { isForDarkPage, withAuthorColors } from './colors.ts';
import { instanceFor, typeOf } from './instances.ts';
import { askedConfig, FIXED_DAY } from './config.ts';

export interface Rendered {
  /** Mermaid's name for the diagram type. */
  type: string;
  svg: SvgElement;
  /** Of the `viewBox`. */
  width: number;
  settings: KeptSettings;
  config: Prepared['config'];
  parse: Prepared['parse'];
  warnings: Warning[];
  /** False when the author or the site chose one of Mermaid's own themes. */
  themed: boolean;
  /** Whether the settings chose colours for a dark page. */
  isDark: boolean;
  /** Set when the shared layout placed it. */
  labels: Stage['labels'];
}

/** Draws for a room of the shared layout, or with Mermaid's own engine and perhaps squeezed. */
export type Render = (how: Partial<Pick<Stage, 'room' | 'squeeze'>>) => Rendered;

/** Parses a diagram and loads what it needs. Gives a function that draws it, as often as is wanted. */
export async function prepare(source: string, context: DrawContext): Promise<Render> {
  const { theme } = context;
  const type = typeOf(source);
  // Mermaid schedules in local time, where a day may have 23 hours.
  if (type === 'gantt') context.requireUtc();
  // Mermaid's own engines turn a graph that is wider than this.
  const availableWidth = context.room?.mayTurn ? context.room.column : undefined;
  const options: SvgRenderOptions = { id: 'mermaid', now: Date.parse(FIXED_DAY), availableWidth };
  let { mermaid, colors } = await instanceFor(type, source, theme.light, context);
  let prepared = await mermaid.prepare(source, options);

  const settings = (prepared.config as { kept?: KeptSettings }).kept ?? {};
  const font = settings.lookName === 'handDrawn' ? await context.useFont('hand') : theme.font;
  if (font !== theme.font) {
    const measure: MeasureText = (text, style) => context.measure(text, { family: font, ...style });
    return prepare(source, { ...context, measure, theme: { ...theme, font } });
  }

  // Our variables are specific, so they would hide a theme or base colour that the author chose. Only such
  // diagrams are prepared twice.
  const chosenTheme = prepared.config.theme ?? 'default';
  const themed = chosenTheme === 'default';
  const palette = withAuthorColors(theme.light, colors, prepared.config.themeVariables ?? {});
  if (!themed || palette !== theme.light) {
    ({ mermaid } = await instanceFor(type, source, themed ? palette : chosenTheme, context));
    prepared = await mermaid.prepare(source, options);
  }

  const icons = USES_ICONS.test(source) ? await loadIcons(context) : undefined;
  const { diagramType, config, parse } = prepared;
  const shared = { type, source, context, asked: askedConfig(context.config, source), icons, insets: [], measured: [] };
  return ({ room, squeeze }) => {
    const stage: Stage = { ...shared, overlays: [], squeeze, room };
    const { svg: markup, warnings } = onStage(stage, () => mermaid.renderSync(source, options));
    const svg = readNodes(markup)[0] as SvgElement;
    fillInsets(svg, stage);
    svg.children.push(...stage.overlays);
    const width = Number(svg.attrs.viewBox?.split(' ')[2]);
    return {
      type: diagramType,
      svg,
      width,
      settings,
      config,
      parse,
      warnings,
      themed,
      isDark: isForDarkPage(shared.asked),
      labels: stage.labels,
    };
  };
}
