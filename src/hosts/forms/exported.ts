// What `inkfence export --write` puts around a diagram: a picture above it, and a fold that holds its source.
import type { PageText, Span } from './page-text.ts';

/** The attribute on the `<img>`, whose value is the picture's name. */
export const EXPORT_MARK = 'data-inkfence';
const MARKED = new RegExp(`<img\\s(?:"[^"]*"|[^"<>])*?${EXPORT_MARK}="([^"]*)"`);

/** A formatter may give each attribute a line. */
const MAX_PICTURE_LINES = 20;

export interface Exported {
  name: string;
  /** The first and last line of the `<picture>`. */
  picture: [number, number];
  /** The picture, the diagram and its fold. When the author has put more in the fold, the picture alone. */
  span: Span;
}

/** What an export wrote around the diagram that has this span. */
export function exportedAround(page: PageText, span: Span): Exported | undefined {
  if (!page.fillsLines(span)) return undefined;
  const [{ line: first }, { line: last }] = span;
  const textOf = (line: number): string | undefined => page.line(line)?.replace(/^[\s>]+|\s+$/g, '');
  const nearest = (from: number, step: number): number => {
    let line = from + step;
    while (textOf(line) === '') line += step;
    return line;
  };
  const is = (line: number, pattern: RegExp): boolean => pattern.test(textOf(line) ?? '');

  let [end, below] = [nearest(first, -1), last];
  if (is(end, /^<summary>.*<\/summary>$/) && is(nearest(end, -1), /^<details(?: open)?>$/)) {
    [end, below] = [nearest(nearest(end, -1), -1), nearest(last, 1)];
    if (!is(below, /^<\/details>$/)) below = end;
  }
  if (!is(end, /<\/picture>$/)) return undefined;
  for (let start = end, markup = ''; start > end - MAX_PICTURE_LINES; start--) {
    markup = `${textOf(start)} ${markup}`;
    if (!is(start, /<picture>/)) continue;
    const name = MARKED.exec(markup)?.[1];
    return name === undefined ? undefined : { name, picture: [start, end], span: page.spanOfLines(start, below) };
  }
  return undefined;
}
