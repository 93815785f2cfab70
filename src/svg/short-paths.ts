// The same outlines in fewer bytes and fewer attributes.
import svgpath from 'svgpath';
import type { SvgElement } from './tree.ts';

/** Engines write this form. Anything else is short already, or finer than the hundredths that are counted in here. */
const isPlainAbsolute = (data: string): boolean => !/[^\d\s,.ACHLMQSTVZ-]|\.\d{3}|\d{10}/.test(data);

/** `text` with the numbers after it. They need no space after a letter, or before a sign. */
function withNumbers(text: string, values: readonly number[]): string {
  for (const value of values) {
    const number = String(Math.round(value * 100) / 100).replace(/^(-?)0\./, '$1.');
    text += number[0] === '-' || text.at(-1)! > '9' ? number : ` ${number}`;
  }
  return text;
}

/** Each step as an offset from the last point, which mostly takes fewer digits. */
function relative(data: string, toTenths: boolean): string | undefined {
  const path = svgpath(data);
  // Invalid data is left for the browser to handle.
  if ((path as { err?: string }).err) return undefined;
  let hasWideArc = false;
  // The bulge of a half circle changes by much more than its ends do.
  if (toTenths && data.includes('A'))
    path.iterate((step, _, x, y) => {
      hasWideArc ||= step[0] === 'A' && Math.hypot(step[6] - x, step[7] - y) > 1.5 * Math.min(step[1], step[2]);
    });
  if (toTenths && !hasWideArc) path.round(1);
  let [text, last] = ['', ''];
  const add = (command: string, values: readonly number[]): void => {
    text = withNumbers(command === last && !/[mz]/.test(command) ? text : text + command, values);
    last = command;
  };
  path.iterate((segment, index, x, y) => {
    const command = segment[0];
    const values = segment.slice(1) as number[];
    // Of an arc, only the end is a point.
    for (let i = command === 'A' ? 5 : 0, isX = command !== 'V'; i < values.length; i++, isX = !isX)
      values[i]! -= isX ? x : y;
    if (command === 'L' && values[1] === 0) add('h', [values[0]!]);
    else if (command === 'L' && values[0] === 0) add('v', [values[1]!]);
    else add(index === 0 ? command : command.toLowerCase(), values);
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
export function shortenOutline(element: SvgElement, toTenths: boolean): void {
  const { 0: data, 1: rest } = asPath(element) ?? [];
  const d = data && isPlainAbsolute(data) && relative(data, toTenths);
  if (!d || (element.name === 'path' && d.length >= data.length)) return;
  element.name = 'path';
  element.attrs = { ...rest, d };
}
