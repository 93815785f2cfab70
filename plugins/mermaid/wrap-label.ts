import { wrapText, type MeasureText, type TextBlock } from '../../src/plugin.ts';

const MARKUP = /<\/?[a-z][^<>]*>|\*\*|&?#\w+;|&\w+;|\bfa[a-z]?:fa-[\w-]+/gi;
const LINE_BREAK = /<br\s*\/?>|\\n|\n/i;
/** A line break in a formula, a link or a Markdown string could change it. */
const STAYS_WHOLE = /\$\$|\]\(|^"`/;
/** Stands for a piece of markup while its line is wrapped. It counts as a letter. */
const HELD = '\ue000';

/** Breaks a label's source into even lines. The author's own breaks stay, and no word is broken. */
export function wrapLabel(
  source: string,
  size: number,
  maxWidth: number,
  measure: MeasureText,
): Pick<TextBlock, 'lines' | 'width'> & { isWrapped: boolean } {
  const lines = source.split(LINE_BREAK);
  const widthOf = (text: string): number => measure(text.replaceAll(HELD, ''), { size });
  const blocks = lines.map((line) => {
    const held: string[] = line.match(MARKUP) ?? [];
    const plain = line.replace(MARKUP, HELD);
    const width = widthOf(plain);
    if (width <= maxWidth || STAYS_WHOLE.test(source)) return { lines: [line], width };
    const block = wrapText(plain, { size }, maxWidth, widthOf, { keepWords: true });
    return { ...block, lines: block.lines.map((one) => one.replaceAll(HELD, () => held.shift()!)) };
  });
  const all = blocks.flatMap((block) => block.lines);
  return { lines: all, width: Math.max(...blocks.map(({ width }) => width)), isWrapped: all.length > lines.length };
}

export const wrapped = (source: string, size: number, maxWidth: number, measure: MeasureText): string =>
  wrapLabel(source, size, maxWidth, measure).lines.join('<br>');
