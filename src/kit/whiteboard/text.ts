/** A stretch of text in one style. */
export interface Span {
  text: string;
}

const CJK = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}';
const WORD = new RegExp(`[${CJK}][、。，！？」）ー]* *|[^ \\-${CJK}]+-* *|-+ *| +`, 'gu');

/** Breaks one paragraph as an editor does: each line takes all that fits, and a word too long for any line is cut. */
export function breakLines<Styled extends Span>(
  spans: readonly Styled[],
  max: number,
  widthOf: (span: Styled) => number,
): Styled[][] {
  const lines: Styled[][] = [[]];
  let used = 0;
  for (const span of spans) {
    const measure = (text: string): number => widthOf({ ...span, text });
    const pieces = (span.text.match(WORD) ?? []).flatMap((word) =>
      measure(word.trimEnd()) > max ? Array.from(new Intl.Segmenter('en').segment(word), (one) => one.segment) : word,
    );
    let open: Styled | undefined;
    for (const piece of pieces) {
      if (used > 0 && piece.trim() && used + measure(piece.trimEnd()) > max) {
        lines.push([]);
        [used, open] = [0, undefined];
      }
      if (!open) lines.at(-1)!.push((open = { ...span, text: '' }));
      open.text += piece;
      used += measure(piece);
    }
  }
  for (const last of lines.map((line) => line.at(-1))) if (last) last.text = last.text.trimEnd();
  return lines;
}
