// Wrapping and setting text, for languages that do their own layout.
import { breakablePieces } from './line-breaks.ts';
import type { MeasureText, TextStyle } from './measure.ts';
import { h, type Attributes, type SvgElement, type SvgNode } from './tree.ts';

/** A part of a line with a style of its own. */
export interface Span {
  text: string;
  bold?: boolean;
  italic?: boolean;
  family?: string;
}

export interface TextBlock {
  lines: string[];
  /** The parts of each line, where their styles differ. */
  spans?: Span[][];
  style: TextStyle;
  width: number;
  height: number;
}

const LINE_HEIGHT = 1.3;

/** Inside a name: after a dot or an underscore, and before a capital of camel case. */
const JOINT = /(?<=[\p{L}\d][._]{1,2})(?=\p{L})|(?<=\p{Ll})(?=\p{Lu})/u;

const letters = (word: string): string[] =>
  Array.from(new Intl.Segmenter('en').segment(word), ({ segment }) => segment);

interface Piece {
  text: string;
  /** With and without the spaces after it. */
  width: number;
  inkWidth: number;
}

function fill(pieces: readonly Piece[], max: number): string[] {
  const lines = [''];
  let used = 0;
  for (const { text, width, inkWidth } of pieces) {
    if (lines.at(-1) && used + inkWidth > max) {
      lines.push('');
      used = 0;
    }
    lines[lines.length - 1] += text;
    used += width;
  }
  return lines;
}

function wrapLine(text: string, max: number, widthOf: (text: string) => number, maxWord: number): string[] {
  if (widthOf(text) <= max) return [text];
  // A word may stand out a little, and is cut only when it is far too long: at its joints, and failing that anywhere.
  const cutBy = (cut: (piece: string) => string[]) => (piece: string) =>
    widthOf(piece) > maxWord ? cut(piece) : piece;
  const pieces = breakablePieces(text)
    .flatMap(cutBy((word) => word.split(JOINT)))
    .flatMap(cutBy(letters))
    .map((piece) => ({ text: piece, width: widthOf(piece), inkWidth: widthOf(piece.trimEnd()) }));
  const { length } = fill(pieces, max);
  // The narrowest that needs no more lines, so that they come out even.
  let [low, high] = [max / 2, max];
  while (high - low > 4) {
    const middle = (low + high) / 2;
    if (fill(pieces, middle).length > length) low = middle;
    else high = middle;
  }
  return fill(pieces, high).map((line) => line.trimEnd());
}

/** In px. With `keepWords`, only a word that is wider than a phone is cut. */
const MAX_KEPT_WORD = 400;

/**
 * Breaks text into even lines of about `maxWidth` at most. A line end or a literal `\n` always breaks. A word of over
 * one and a half times that width is cut, unless `keepWords` is set.
 */
export function wrapText(
  text: string,
  style: TextStyle,
  maxWidth: number,
  measure: MeasureText,
  { keepWords = false } = {},
): TextBlock {
  const maxWord = Math.max(maxWidth * 1.5, keepWords ? MAX_KEPT_WORD : 0);
  const widthOf = (line: string): number => measure(line, style);
  const written = text.trim() ? text.trim().split(/\n|\\n/) : [];
  const lines = written.flatMap((line) => wrapLine(line.replace(/[ \t]+/g, ' ').trim(), maxWidth, widthOf, maxWord));
  const width = lines.reduce((widest, line) => Math.max(widest, widthOf(line)), 0);
  return { lines, style, width, height: lines.length * style.size * LINE_HEIGHT };
}

function drawSpan({ text, bold, italic, family }: Span): SvgNode {
  const font = { 'font-weight': bold && 700, 'font-style': italic && 'italic', 'font-family': family };
  return bold || italic || family ? h('tspan', font, text) : text;
}

/** A `<text>` whose first line's top is at `top`. `x` is its left, middle or right, by `text-anchor`. */
export function drawText(
  { lines, spans, style }: TextBlock,
  x: number,
  top: number,
  attributes: Attributes,
): SvgElement | undefined {
  const { size, bold, family } = style;
  const baseline = (i: number): number => top + size * (LINE_HEIGHT * (i + 0.5) + 0.35);
  const own = { 'font-size': size, 'font-weight': bold ? 700 : undefined, 'font-family': family, ...attributes };
  const content = (i: number): SvgNode[] => spans?.[i]!.map(drawSpan) ?? [lines[i]!];
  if (lines.length <= 1) return lines.length === 0 ? undefined : h('text', { x, y: baseline(0), ...own }, content(0));
  return h(
    'text',
    own,
    lines.map((line, i) => line !== '' && h('tspan', { x, y: baseline(i) }, content(i))),
  );
}

/** A label as one line, for a drawing's model. */
export const plainLabel = (text = ''): string => text.replace(/(\\n|\s)+/g, ' ').trim();
