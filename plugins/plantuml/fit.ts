// How a diagram becomes narrower. The settings go before the author's own, which therefore win.
import type { Drawing, MeasureText, Room } from '../../src/plugin.ts';
import type { Line } from './blocks.ts';
import { withListingsKept } from './listings.ts';

/** With its smallest text as large as the rest, the whole picture may shrink further. */
const FONT_SIZE = 13;
const EVEN_TEXT = `skinparam defaultFontSize ${FONT_SIZE}`;
/** Wrapping and spacing make a diagram at most this many times narrower. */
const MAX_GAIN = 2.6;
const DIRECTION = /^\s*(left to right|top to bottom) direction\s*$/i;

const add = (settings: string[], lines: Line[]): Line[] => [...settings.map((text) => ({ text, line: 1 })), ...lines];

/** The lines of each try, the mildest first. `excess` is how many times too wide the diagram is. */
export function narrowings(
  body: Line[],
  { kind, model }: Drawing,
  excess: number,
  { mayTurn, mustFit }: Room,
  measure: MeasureText,
): Line[][] {
  if (!model) return [];
  const wrapped = (width: number, lines = body): Line[] =>
    add(
      [EVEN_TEXT, `skinparam wrapWidth ${width}`, `skinparam maxMessageSize ${width}`],
      withListingsKept(lines, width, FONT_SIZE, measure),
    );
  const isHopeless = mustFit && excess > MAX_GAIN;
  const widths = isHopeless ? [] : excess > 1.8 ? [130, 80] : [220, 130, 80];
  if (model.order === 'sequence' || !model.groups) {
    const upright = kind === 'Activity diagram' && mayTurn && body.some(({ text }) => /^\s*else\s?if\b/i.test(text));
    return [
      ...widths.map((width) => wrapped(width)),
      ...(upright ? [add(['!pragma useVerticalIf on'], wrapped(130))] : []),
    ];
  }
  // A wrapped member of a class is hard to tell from the next.
  const tight = (lines: Line[]): Line[] =>
    add(['skinparam nodesep 16'], kind === 'Class diagram' ? add([EVEN_TEXT], lines) : wrapped(160, lines));
  const isAcross = body.some(({ text }) => /^\s*left to right direction/i.test(text));
  const undirected = body.filter(({ text }) => !DIRECTION.test(text));
  const turned = add(isAcross ? [] : ['left to right direction', 'skinparam ranksep 30'], tight(undirected));
  return [...(isHopeless ? [] : [tight(body)]), ...(mayTurn ? [turned] : [])];
}
