import type { Facts } from '../../contract/drawing.ts';
import type { PartLook } from '../../contract/model.ts';
import { measureText } from '../../text/measure.ts';

export const FONT_SIZE = 16;
export const LINE_HEIGHT = 1.25;
/** Excalifont against the sans-serif that is measured. The editor measures a text itself when it is edited. */
const HAND_WIDTH = 1.14;

export interface Label {
  /** With the line breaks of the picture, and without those that only wrap the label. */
  text: string;
  originalText: string;
  width: number;
  height: number;
}

/** All that a part says: its label, and such things as a step's number or a second line. */
export function labelOf({
  label,
  look,
  facts = {},
}: {
  label: string;
  look?: PartLook;
  facts?: Facts;
}): Label | undefined {
  const drawn = look?.lines.length ? look.lines : [label].filter(Boolean);
  if (drawn.length === 0) return undefined;
  // A multiplicity at an edge's end is no step's number.
  const ends = Object.entries(facts).flatMap(([name, value]) => (/^(start|end) /.test(name) ? value : []));
  const isNumber = (line: string): boolean => /^\d+$/.test(line) && !label.includes(line) && !ends.includes(line);
  const number = drawn.length > 1 ? drawn.find(isNumber) : undefined;
  const lines = drawn.filter((line) => line !== number);
  const isWrapped = (line: string, i: number): boolean => i > 0 && label.includes(`${lines[i - 1]} ${line}`);
  const joined = lines.map((line, i) => (i === 0 ? '' : isWrapped(line, i) ? ' ' : '\n') + line).join('');
  const prefix = number ? `${number}. ` : '';
  lines[0] = prefix + lines[0];
  return {
    text: lines.join('\n'),
    originalText: prefix + joined,
    width: HAND_WIDTH * Math.max(...lines.map((line) => measureText(line, { size: FONT_SIZE }))),
    height: lines.length * FONT_SIZE * LINE_HEIGHT,
  };
}
