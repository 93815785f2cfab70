// The same outlines in fewer bytes and fewer attributes. No point moves.
import svgpath from 'svgpath';
import type { SvgElement } from './tree.ts';

/** Engines write this form. Anything else is short already, or finer than the hundredths that are counted in here. */
const isPlainAbsolute = (data: string): boolean => !/[^\d\s,.ACHLMQSTVZ-]|\.\d{3}|\d{10}/.test(data);

function numbersText(values: readonly number[]): string {
  let text = '';
  for (let i = 0; i < values.length; i++) {
    const value = Math.round(values[i]! * 100) / 100;
    text += i === 0 || value < 0 ? value : ` ${value}`;
  }
  return text;
}

/** Each step as an offset from the last point, which mostly takes fewer digits. */
function relative(data: string): string | undefined {
  const path = svgpath(data);
  // Invalid data is left for the browser to handle.
  if ((path as { err?: string }).err) return undefined;
  let text = '';
  path.iterate((segment, index, x, y) => {
    const command = segment[0];
    const values = segment.slice(1) as number[];
    // Of an arc, only the end is a point.
    for (let i = command === 'A' ? 5 : 0, isX = command !== 'V'; i < values.length; i++, isX = !isX)
      values[i]! -= isX ? x : y;
    if (command === 'L' && values[1] === 0) text += `h${numbersText([values[0]!])}`;
    else if (command === 'L' && values[0] === 0) text += `v${numbersText([values[1]!])}`;
    else text += (index === 0 ? command : command.toLowerCase()) + numbersText(values);
  });
  return text;
}

/** A shape's outline as path data, and its other attributes. */
function asPath({ name, attrs }: SvgElement): [data: string, rest: SvgElement['attrs']] | undefined {
  if (name === 'path') return [attrs.d ?? '', attrs];
  if (name === 'line') {
    const { x1 = '0', y1 = '0', x2 = '0', y2 = '0', ...rest } = attrs;
    return [`M${x1} ${y1}L${x2} ${y2}`, rest];
  }
  if (name !== 'polygon' && name !== 'polyline') return undefined;
  const { points = '', ...rest } = attrs;
  return [`M${points}${name === 'polygon' ? 'Z' : ''}`, rest];
}

/** Makes a short `<path>` of a path, a line or a polygon. Call it last: other steps recognise shapes by their names. */
export function shortenOutline(element: SvgElement): void {
  const { 0: data, 1: rest } = asPath(element) ?? [];
  const d = data && isPlainAbsolute(data) && relative(data);
  if (!d || (element.name === 'path' && d.length >= data.length)) return;
  element.name = 'path';
  element.attrs = { ...rest, d };
}
