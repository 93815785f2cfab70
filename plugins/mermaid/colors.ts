import { parseColor, toOklch } from '../../src/kit/internal.ts';
import type { Palette, Slot, Theme } from '../../src/plugin.ts';
import type { Config } from './config.ts';
import { FLOWCHARTS } from './kinds.ts';

/** The theme variables that take each slot. Naming them stops Mermaid from deriving shades of its own. */
const VARIABLES: Partial<Record<Slot, string>> = {
  background: `background canvasBkg edgeLabelBackground linkLabelBkg lineTextColor sequenceNumberColor erMarkerFill
    rowOdd altSectionBkgColor commitLabelBackground compositeBackground pieStrokeColor pieSectionTextColor
    quadrant2Fill quadrant4Fill`,
  text: `primaryTextColor secondaryTextColor tertiaryTextColor textColor nodeTextColor titleColor noteTextColor
    headingTextColor seriesTextColor scaleLabelColor badgeTextColor calloutTextColor canvasTextColor signalTextColor
    flowchartEdgeLabelColor stateEdgeLabelColor classEdgeLabelColor erEdgeLabelColor blockEdgeLabelColor
    c4EdgeLabelColor requirementEdgeLabelColor usecaseEdgeLabelColor agentflowEdgeLabelColor erRowOddTextColor
    erRowEvenTextColor zenumlMessageTextColor quadrant1TextFill quadrant2TextFill quadrant3TextFill
    quadrant4TextFill vennSetTextColor`,
  muted: 'commitLabelColor emSwimlaneLabelColor zenumlCommentColor zenumlSequenceColor jsonNullColor jsonSummaryColor',
  line: `lineColor linkInkColor canvasLineColor c4RelationColor c4BoundaryColor doneTaskBorderColor
    signalColor zenumlMessageColor labelBoxBorderColor`,
  grid: 'gridColor excludeBkgColor doneTaskBkgColor emSwimlaneBackgroundStroke jsonRowSeparator',
  accent: 'vertLineColor quadrantPointFill jsonKeyColor',
  node: `primaryColor mainBkg actorBkg mutedBkg canvasItemBkg canvasNodeBkg taskBkgColor
    usecaseBkg usecaseActorBkg activationBkgColor zenumlActivationBkg`,
  'node-border': `primaryBorderColor nodeBorder actorBorder mutedBorder usecaseBorder usecaseActorBorder
    activationBorderColor zenumlActivationBorder`,
  group: `secondaryColor tertiaryColor clusterBkg nestedBkg embedBkg badgeBkg rowEven altBackground labelBoxBkgColor
    compositeTitleBackground rectBkgColor sectionBkgColor sectionBkgColor2 emSwimlaneBackgroundOdd zenumlFragmentBkg
    quadrant1Fill quadrant3Fill`,
  'group-border': `secondaryBorderColor tertiaryBorderColor clusterBorder softBorder frameBorder guideLineColor
    actorLineColor zenumlLifelineColor commitLineColor archGroupBorderColor quadrantInternalBorderStrokeFill
    quadrantExternalBorderStrokeFill zenumlFrameBorder zenumlFragmentBorder`,
  note: 'noteBkgColor calloutBkg faceColor railroadTerminalFill',
  'note-border': 'noteBorderColor calloutBorder railroadTerminalStroke',
};

/** Mermaid's base variables, from which it would derive the others of the same slot. */
const BASE_VARIABLES: Record<string, Slot> = {
  primaryColor: 'node',
  primaryBorderColor: 'node-border',
  primaryTextColor: 'text',
  textColor: 'text',
  lineColor: 'line',
  tertiaryColor: 'group',
};

/** Types in which a colour for each participant, class or subgraph would mean nothing. */
const PLAIN_TYPES = new Set([
  ...FLOWCHARTS,
  ...'sequence zenuml classDiagram stateDiagram er requirement block usecase'.split(' '),
]);

const NO_RAINBOW = { bkgColorArray: [], borderColorArray: [] };

/** What we change in one of Mermaid's own themes. Only those named `…-color` are chosen for their many colours. */
export const colorsUnder = (mermaidTheme: string, type: string): Config =>
  PLAIN_TYPES.has(type) && !mermaidTheme.endsWith('-color') ? NO_RAINBOW : {};

const PALETTE_LENGTH = 12;
const cycle = (colors: string[], length = PALETTE_LENGTH) =>
  Array.from({ length }, (_, index) => colors[index % colors.length]!);

/** Mermaid's theme variables for one diagram type. */
export function colorsFor(type: string, palette: Palette, series: Theme['series']): Config {
  const variables: Config = {};
  for (const [slot, names] of Object.entries(VARIABLES)) {
    for (const name of names.split(/\s+/)) variables[name] = palette[slot as Slot];
  }

  const strong = cycle(series.map((color) => color.strong));
  const soft = cycle(series.map((color) => color.soft));
  if (PLAIN_TYPES.has(type)) return { ...variables, ...NO_RAINBOW };
  let [fills, borders] = [soft, strong];
  if (['packet', 'json', 'yaml'].includes(type))
    [fills, borders] = [cycle([palette.node]), cycle([palette['node-border']])];
  if (type === 'kanban') [fills, borders] = [cycle([palette.group]), cycle([palette['group-border']])];

  return {
    ...variables,
    bkgColorArray: fills,
    borderColorArray: borders,
    plotColorArray: strong,
    seriesColorArray: [...strong, ...soft.slice(0, 8)],
    ...ownColors(type, palette, strong, soft),
  };
}

const numbered = (prefix: string, colors: string[], first = 0): Config =>
  Object.fromEntries(colors.map((color, index) => [`${prefix}${index + first}`, color]));

/** By convention, a blue that pales with each level, and greys for what is external. */
const C4_FILLS = {
  person: '#0b3a6b',
  system: '#1158a6',
  container: '#2a76c4',
  component: '#62aaf8',
  external_person: '#55595f',
  external_system: '#70757c',
  external_container: '#c4c7cc',
  external_component: '#dadce0',
};

/** These are settings and not variables, since only then does Mermaid choose light or dark text for each. */
export const C4_COLORS: Config = Object.fromEntries(
  Object.entries(C4_FILLS).flatMap(([kind, color]) =>
    (kind.endsWith('person') ? [''] : ['', '_db', '_queue']).flatMap((shape) => [
      [`${kind}${shape}_bg_color`, color],
      [`${kind}${shape}_border_color`, kind.startsWith('external') ? '#8a8f96' : '#4f8fd1'],
    ]),
  ),
);

function ownColors(type: string, palette: Palette, strong: string[], soft: string[]): Config {
  switch (type) {
    case 'pie':
      return numbered('pie', strong, 1);
    case 'venn':
      return numbered('venn', strong.slice(0, 8), 1);
    case 'journey':
      return numbered('actor', strong.slice(0, 6));
    case 'radar':
      return { cScale: strong, radar: { axisColor: palette['group-border'], graticuleColor: palette.grid } };
    case 'treemap':
      return numbered('treemapLeafFill', soft);
    case 'xychart':
      return {
        xyChart: {
          xAxisLineColor: palette.line,
          yAxisLineColor: palette.line,
          xAxisTickColor: palette.line,
          yAxisTickColor: palette.line,
          xAxisLabelColor: palette.muted,
          yAxisLabelColor: palette.muted,
        },
      };
    case 'treeView':
      return { treeView: { labelColor: palette.text, iconColor: palette.muted, descriptionColor: palette.muted } };
    case 'wardley':
      return { wardley: { gridColor: palette.grid } };
    case 'c4':
      return { c4ElementTextColor: '#ffffff', c4ElementAltTextColor: palette.text };
    case 'c4beta':
      return {
        c4PersonColor: palette.text,
        c4PersonBorder: palette.line,
        c4SoftwareSystemColor: strong[0],
        c4SoftwareSystemBorder: strong[0],
        c4ContainerColor: strong[1],
        c4ContainerBorder: strong[1],
        c4ComponentColor: strong[2],
        c4ComponentBorder: strong[2],
      };
    case 'eventmodeling':
      // By convention commands are blue, events orange and read models green, as the default series begin.
      return Object.fromEntries(
        ['emCommand', 'emEvent', 'emReadModel'].flatMap((name, index) => [
          [`${name}Fill`, soft[index]],
          [`${name}Stroke`, strong[index]],
        ]),
      );
    case 'gantt':
      // Critical means red in any theme.
      return {
        activeTaskBkgColor: soft[2],
        activeTaskBorderColor: strong[2],
        critBkgColor: '#fde2e2',
        critBorderColor: '#d03b3b',
      };
    default:
      return {};
  }
}

const SANKEY_COLORS = '#4e79a7 #f28e2c #e15759 #76b7b2 #59a14f #edc949 #af7aa1 #ff9da7 #9c755f #bab0ab'.split(' ');

/** Colours that a type paints with whatever its variables say, each with the theme's colour to put in its place. */
export function fixedColorsOf(type: string, { light, series }: Theme): Map<string, string> | undefined {
  switch (type) {
    case 'sankey':
      return new Map(SANKEY_COLORS.map((color, index) => [color, series[index % series.length]!.strong]));
    case 'architecture':
      return new Map(Object.entries({ '#087ebf': light.node, '#fff': light.accent }));
    case 'journey':
      return new Map(Object.entries({ '#000': light.background, '#666': light.line, '#999': light['note-border'] }));
    default:
      return undefined;
  }
}

/** The palette with the base colours that the author changed, or the same object if there are none. */
export function withAuthorColors(palette: Palette, ours: Config, resolved: Config): Palette {
  const changed = Object.entries(BASE_VARIABLES).filter(
    ([name]) => typeof resolved[name] === 'string' && resolved[name] !== ours[name],
  );
  if (changed.length === 0) return palette;
  return { ...palette, ...Object.fromEntries(changed.map(([name, slot]) => [slot, resolved[name]])) };
}

/** In OKLCH lightness. */
const [DARK_PAGE, NEARLY_WHITE] = [0.5, 0.85];

function lightnessOf(value: unknown): number | undefined {
  const color = typeof value === 'string' ? parseColor(value) : undefined;
  return color?.alpha ? toOklch(color.rgb).l : undefined;
}

/** Whether the settings that a site and an author wrote are for a dark page. Node colours do not say: they suit either. */
export function isForDarkPage({ theme, darkMode, themeVariables }: Config): boolean {
  const variables = (themeVariables ?? {}) as Config;
  if (String(theme).includes('dark') || darkMode === true || variables.darkMode === true) return true;
  const page = lightnessOf(variables.background);
  if (page !== undefined) return page < DARK_PAGE;
  return [variables.textColor, variables.lineColor].some((ink) => (lightnessOf(ink) ?? 0) > NEARLY_WHITE);
}
