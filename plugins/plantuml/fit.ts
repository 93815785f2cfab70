// How a diagram becomes narrower. The settings go before the author's own, which therefore win.
import type { Drawing, Room } from '../../src/plugin.ts';
import type { Line } from './blocks.ts';

/** With its smallest text as large as the rest, the whole picture may shrink further. */
const EVEN_TEXT = 'skinparam defaultFontSize 13';
/** Wrapping and spacing make a diagram at most this many times narrower. */
const MAX_GAIN = 2.6;
const DIRECTION = /^\s*(left to right|top to bottom) direction\s*$/i;

const wrapped = (width: number): string[] => [
  EVEN_TEXT,
  `skinparam wrapWidth ${width}`,
  `skinparam maxMessageSize ${width}`,
];

/** The lines of each try, the mildest first. `excess` is how many times too wide the diagram is. */
export function narrowings(
  body: Line[],
  { kind, model }: Drawing,
  excess: number,
  { mayTurn, mustFit }: Room,
): Line[][] {
  if (!model) return [];
  const add = (settings: string[], lines = body): Line[] => [...settings.map((text) => ({ text, line: 1 })), ...lines];
  const isHopeless = mustFit && excess > MAX_GAIN;
  const widths = isHopeless ? [] : excess > 1.8 ? [130, 80] : [220, 130, 80];
  if (model.order === 'sequence' || !model.groups) {
    const upright = kind === 'Activity diagram' && mayTurn && body.some(({ text }) => /^\s*else\s?if\b/i.test(text));
    return [
      ...widths.map((width) => add(wrapped(width))),
      ...(upright ? [add([...wrapped(130), '!pragma useVerticalIf on'])] : []),
    ];
  }
  // A wrapped member of a class is hard to tell from the next.
  const tight = (width: number): string[] => [
    ...(kind === 'Class diagram' ? [EVEN_TEXT] : wrapped(width)),
    'skinparam nodesep 16',
  ];
  const isAcross = body.some(({ text }) => /^\s*left to right direction/i.test(text));
  const undirected = body.filter(({ text }) => !DIRECTION.test(text));
  const turned = add(
    [...tight(160), ...(isAcross ? [] : ['left to right direction', 'skinparam ranksep 30'])],
    undirected,
  );
  return [...(isHopeless ? [] : [add(tight(160))]), ...(mayTurn ? [turned] : [])];
}
