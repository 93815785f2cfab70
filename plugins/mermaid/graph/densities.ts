// How Mermaid measures a graph at each density of the shared layout.
import type { Density } from '../../../src/kit/layout.ts';
import type { MeasureText } from '../../../src/plugin.ts';
import { USES_HTML } from '../addons/html-tags.ts';
import { withLabels } from '../labels.ts';
import { askedLength, sectionOf, withConfig, type Context } from '../stage.ts';
import { wrapLabel } from '../wrap-label.ts';

/** In px, by density: the longest line of a node's label, an edge's and a group's. */
const LINE_WIDTHS = {
  node: [230, 160, 116, 84],
  edge: [170, 130, 96, 72],
  group: [320, 230, 160, 110],
};
const MAX_LINE = 230;
/** About the most lines that one line of the author's is broken into. */
const MAX_LINES = 2.8;
/** A figure space, at which no line breaks. */
const BOUND = '\u2007';
/** Our measure leaves out bold and code, so Mermaid breaks a line again only if it is this many times too long. */
const LEEWAY = 1.15;
/** Markdown that is more than marks around words: its lines mean something. */
const HAS_BLOCKS = /[\n`]/;

export interface DensitySettings {
  /** The type's section of Mermaid's configuration. */
  section: string;
  /** Whether its nodes have labels that wrap. Those of a table do not. */
  wrapsNodes: boolean;
  /** By density, maxima for other settings, so that an author's smaller value stays. */
  maxima?: Record<string, readonly number[]>;
}

/** Spaces that stay unbroken: before a last word or after a first of one or two characters, and inside brackets. */
const BOUND_SPACES = [/ (?=[\p{sc=Latin}\d]{1,2}(?:$|<br|\\n|\n))/gu, /(?<=(?:^|<br ?\/?>|\\n|\n)[^\s<>]{1,2}) /gu];
const BRACKETED = /\([^()<>\n]*\)/g;

/** A label gets longer lines than `usual` where it would be a tower, or where one word makes its box wider anyway. */
function wrapAsLabel(raw: string, size: number, usual: number, measure: MeasureText): ReturnType<typeof wrapLabel> {
  const whole = wrapLabel(raw, size, Infinity, measure);
  if (whole.width <= usual) return whole;
  const maxWidth = Math.max(usual, Math.min(MAX_LINE, whole.width / MAX_LINES));
  const bind = (text: string): string =>
    wrapLabel(text, size, Infinity, measure).width <= maxWidth * LEEWAY ? text.replaceAll(' ', BOUND) : text;
  const bound = BOUND_SPACES.reduce((text, spaces) => text.replace(spaces, BOUND), raw).replace(BRACKETED, bind);
  let wrapped = wrapLabel(bound, size, maxWidth, measure);
  if (wrapped.isWrapped && wrapped.width > maxWidth + 1)
    wrapped = wrapLabel(bound, size, Math.min(wrapped.width, MAX_LINE) + 1, measure);
  return { ...wrapped, lines: wrapped.lines.map((line) => line.replaceAll(BOUND, ' ')) };
}

/** By a label's size and source: each way that it was wrapped, and the most width that this was for. */
export type Wrappings = Map<string, { source: string; width: number; maxWidth: number }[]>;

/** A label is measured at several densities, and most wrap the same at each. */
function wrappedOnce(known: Wrappings, raw: string, size: number, maxWidth: number, measure: MeasureText): string {
  const ways = known.get(size + raw) ?? [];
  known.set(size + raw, ways);
  const same = ways.find((way) => way.maxWidth === maxWidth || (way.width <= maxWidth && maxWidth < way.maxWidth));
  if (same) return same.source;
  const { lines, width, isWrapped } = wrapAsLabel(raw, size, maxWidth, measure);
  ways.push({ source: isWrapped ? lines.join('<br>') : raw, width, maxWidth });
  return ways.at(-1)!.source;
}

export function atDensity(
  context: Context,
  { section, wrapsNodes, maxima = {} }: DensitySettings,
  density: Density,
  wrappings: Wrappings,
): Context {
  const given = sectionOf<Record<string, unknown>>(context, section);
  const asked = askedLength(context.stage, section, 'wrappingWidth');
  const usual = LINE_WIDTHS.node[density]!;
  // The author's own wrapping holds until the picture needs to be narrower.
  const nodeWidth = !asked ? usual : density === 0 ? asked : Math.min(asked, usual);
  const values = Object.entries(maxima)
    .map(([key, all]) => [key, all[density]!] as const)
    .filter(([key, max]) => max < Infinity && !(Number(given[key]) < max));
  // Mermaid wraps only labels of HTML or Markdown, which we leave whole.
  const { source, measure } = context.stage;
  const fallback =
    USES_HTML.test(source) || source.includes('`') || asked === nodeWidth ? nodeWidth : Math.max(nodeWidth, MAX_LINE);
  const configured = withConfig(context, section, {
    ...Object.fromEntries(values),
    ...(wrapsNodes && { wrappingWidth: fallback * (asked === nodeWidth ? 1 : LEEWAY) }),
  });
  return withLabels(configured, (raw, { size }, _measurer, { role, markup, maxWidth }) => {
    const wraps =
      role === 'node' ? wrapsNodes && maxWidth < Infinity : role === 'edge' || (role === 'group' && wrapsNodes);
    const isKept = markup === 'markdown' && (HAS_BLOCKS.test(raw) || context.config.markdownAutoWrap === false);
    if (!wraps || isKept || USES_HTML.test(raw)) return raw;
    return wrappedOnce(wrappings, raw, size, role === 'node' ? nodeWidth : LINE_WIDTHS[role!][density]!, measure);
  });
}
