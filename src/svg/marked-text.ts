// Labels with `code`, **bold** and *italic*. This is far less than Markdown, so that `*.log`, `a*b` and `__init__` stay.
import type { MeasureText, TextStyle } from './measure.ts';
import { plainLabel, wrapText, type Span, type TextBlock } from './text-block.ts';

const MARK =
  /(?<!`)`([^`\n]{1,500})`(?!`)|(?<![\w*/.\\])(\*{1,3})(?![\s*/.,])((?:[^*\n]|\*(?<=\s\*)[^*\n]{1,99}\*){1,500}?)(?<![\s/\\])\2(?![\w*/])/g;

function spansOf(text: string, outer: Omit<Span, 'text'> = {}): Span[] {
  const spans: Span[] = [];
  let end = 0;
  for (const { 0: whole, 1: code, 2: stars = '', 3: inner = '', index } of text.matchAll(MARK)) {
    const style = { bold: outer.bold || stars.length > 1, italic: outer.italic || stars.length % 2 === 1 };
    spans.push({ ...outer, text: text.slice(end, index) });
    spans.push(...(code === undefined ? spansOf(inner, style) : [{ ...outer, text: code, family: 'monospace' }]));
    end = index + whole.length;
  }
  return [...spans, { ...outer, text: text.slice(end) }].filter((span) => span.text);
}

const textOf = (spans: Span[]): string => spans.map(({ text }) => text).join('');

/** A label as one line with no marks, for a drawing's model. */
export const unmarked = (text = ''): string => plainLabel(textOf(spansOf(text)));

/** Wrapping drops and joins spaces, but keeps all else in order. */
function spansByLine(lines: string[], spans: Span[]): Span[][] {
  const owners = spans.flatMap((span) => Array.from(span.text.replace(/\\n|\s/g, ''), () => span));
  let next = 0;
  return lines.map((line) => {
    const own: Span[] = [];
    let last: Span | undefined;
    for (const char of line) {
      // A space is code only between two letters of code.
      const isSpace = /\s/.test(char);
      const owner = isSpace ? (last?.family ? owners[next] : last) : owners[next++];
      if (owner !== last || own.length === 0) own.push({ ...owner, text: '' });
      own.at(-1)!.text += char;
      last = owner;
    }
    return own;
  });
}

/** As `wrapText`. Where a bold label marks some words as bold, the others are not. */
export function wrapMarked(
  text: string,
  given: TextStyle,
  maxWidth: number,
  measure: MeasureText,
  options?: { keepWords?: boolean },
): TextBlock {
  const marked = /[`*]/.test(text) ? spansOf(text) : [];
  if (marked.length === 0 || textOf(marked) === text) return wrapText(text, given, maxWidth, measure, options);
  const style = { ...given, bold: given.bold && !marked.some(({ bold }) => bold) };
  const widthOf = (line: Span[]): number =>
    line.reduce(
      (sum, { text: own, bold, family = style.family }) =>
        sum + measure(own, { ...style, bold: style.bold || bold, family }),
      0,
    );
  // Lines are broken as plain text, with letters as wide as the marked ones are on average.
  const scale = widthOf(marked) / (measure(textOf(marked), style) || 1);
  const block = wrapText(textOf(marked), style, maxWidth / scale, measure, options);
  const spans = spansByLine(block.lines, marked);
  return { ...block, spans, width: Math.max(0, ...spans.map(widthOf)) };
}
