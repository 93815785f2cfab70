// Sets a run of inline HTML as lines of SVG text.
import { h, type MeasureText, type SvgElement } from '../../src/plugin.ts';
import { lineHeightOf, type TextStyle } from './html-style.ts';

/** A text of `\n` is a line break. */
export interface Run {
  text: string;
  style: TextStyle;
}

/** Something laid out, with its top left corner at the origin. */
export interface Laid {
  width: number;
  height: number;
  /** Gives its elements for a place, and for the width that it finally has. What lies below `limit` is hidden. */
  draw(x: number, y: number, width: number, limit: number): SvgElement[];
}

/** In em: Arial's height above and below the baseline. */
const [ASCENT, DESCENT] = [0.905, 0.212];
const IDEOGRAPH = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
/** A line may break after each of these. */
const PIECE = new RegExp(`[${IDEOGRAPH}]|[^ ${IDEOGRAPH}-]*-+(?=[^ \\d-])|[^ ${IDEOGRAPH}]+ ?| `, 'gu');
const MAY_BREAK = new RegExp(`[ ${IDEOGRAPH}-]$`, 'u');

export function runsOf(text: string, style: TextStyle): Run[] {
  if (!/^(pre|break)/.test(style.whiteSpace)) return [{ text: text.replace(/[ \t\n]+/g, ' '), style }];
  const spaced =
    style.whiteSpace === 'pre-line' ? text : text.replaceAll('\t', '    ').replace(/(?<=^| ) /gm, '\u00a0');
  return spaced.split(/(\n)/).map((part) => ({ text: part, style }));
}

/** Words may span runs, as in `<b>un</b>breakable`. */
function wordsIn(runs: Run[]): Run[][] {
  const words: Run[][] = [[]];
  let last = ' ';
  for (const { text, style } of runs) {
    if (text === '\n') words.push([{ text, style }], []);
    else
      for (const piece of text.match(PIECE) ?? []) {
        if (piece === ' ' && /[ \n]$/.test(last)) continue;
        words.at(-1)!.push({ text: (last = piece), style });
        if (MAY_BREAK.test(piece) && style.whiteSpace !== 'nowrap' && style.whiteSpace !== 'pre') words.push([]);
      }
    if (text === '\n') last = text;
  }
  return words.filter((word) => word.length > 0);
}

function joined(pieces: Run[]): Run[] {
  const runs: Run[] = [];
  for (const piece of pieces) {
    if (runs.at(-1)?.style === piece.style) runs.at(-1)!.text += piece.text;
    else runs.push({ ...piece });
  }
  if (runs.length > 0) runs.at(-1)!.text = runs.at(-1)!.text.replace(/[ \n]$/, '');
  return runs;
}

function spanOf({ text, style }: Run, rise: number): SvgElement {
  const { size, fill, bold, italic, family, decoration, href } = style;
  const font = {
    'font-size': size,
    'font-weight': bold ? 700 : 'normal',
    'font-style': italic && 'italic',
    'font-family': family,
  };
  const span = h('tspan', { ...font, fill, 'text-decoration': decoration, dy: rise - style.rise || undefined }, text);
  return href ? h('a', { href }, span) : span;
}

/** `block` is the style of the element that holds the lines. */
export function layOutLines(runs: Run[], block: TextStyle, room: number, measure: MeasureText): Laid {
  const widthOf = (pieces: Run[]): number => pieces.reduce((sum, { text, style }) => sum + measure(text, style), 0);
  const words = wordsIn(runs).flatMap((word) =>
    block.breaksWords && widthOf(joined(word)) > room
      ? word.flatMap(({ text, style }) => [...text].map((char) => [{ text: char, style }]))
      : [word],
  );
  const rows: Run[][] = [];
  let [isOpen, used, hasWrapped] = [false, 0, false];
  for (const word of words) {
    // Half a pixel is left for the rounding of the program that sized the box.
    if (isOpen && word[0]!.text !== '\n' && used + widthOf(joined(word)) > room + 0.5)
      [isOpen, hasWrapped] = [false, true];
    if (!isOpen) [used] = [0, rows.push([])];
    rows.at(-1)!.push(...word);
    used += widthOf(word);
    isOpen = word[0]!.text !== '\n';
  }
  let height = 0;
  const lines = rows.map(joined).map((row) => {
    const styles = [block, ...row.map(({ style }) => style)];
    const reach = (side: number): number =>
      Math.max(...styles.map((one) => lineHeightOf(one) / 2 + side * ((one.size * (ASCENT - DESCENT)) / 2 + one.rise)));
    const baseline = height + reach(1);
    height = baseline + reach(-1);
    return { row: row.filter(({ text, style }) => text && style.size > 0), baseline, width: widthOf(row) };
  });
  const draw: Laid['draw'] = (x, y, width, limit) =>
    lines.flatMap((line) => {
      const { row } = line;
      const baseline = y + line.baseline;
      if (baseline > limit + 1 || !row.some(({ text }) => text.trim())) return [];
      // A line that is too long for its room starts at the left, whatever its alignment.
      const share = line.width > width + 0.5 ? 0 : block.align;
      let left = x + (width - line.width) * share;
      const highlights = row.map((run) => {
        const { size, rise, highlight: fill } = run.style;
        const box = {
          x: left,
          y: baseline - rise - ASCENT * size,
          width: widthOf([run]),
          height: (ASCENT + DESCENT) * size,
        };
        left += box.width;
        return fill ? h('rect', { ...box, fill, stroke: 'none' }) : undefined;
      });
      const place = { x: x + width * share, y: baseline, 'text-anchor': ['start', 'middle', 'end'][share * 2] };
      const spans = row.map((run, i) => spanOf(run, row[i - 1]?.style.rise ?? 0));
      const { size, fill } = row[0]!.style;
      return [
        ...highlights.filter((one) => one !== undefined),
        h('text', { ...place, 'font-size': size, fill, stroke: 'none' }, spans),
      ];
    });
  return { width: Math.max(hasWrapped ? room : 0, ...lines.map(({ width }) => width)), height, draw };
}
