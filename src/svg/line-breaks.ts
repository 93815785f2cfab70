// Where a line of text may break, by Unicode's rules (UAX #14).

/** These are written with no spaces, and their words are found with a dictionary. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const HANGUL = /\p{sc=Hangul}/u;

/** These may break between any two characters, but a short label reads better broken between words. */
const IDEOGRAPHIC = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/u;

export const hasUnspacedWords = (text: string): boolean => UNSPACED.test(text) || IDEOGRAPHIC.test(text);

let segmenter: Intl.Segmenter | undefined;
const wordsOf = (text: string): Intl.Segments =>
  (segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })).segment(text);

/** Splits text between two words of a script that has no spaces, and nowhere else. */
function splitUnspaced(text: string): string[] {
  const pieces: string[] = [];
  if (!UNSPACED.test(text)) return [text];
  for (const { segment } of wordsOf(text)) {
    const last = pieces.at(-1);
    if (last === undefined || (UNSPACED.test(last.at(-1)!) && UNSPACED.test(segment[0]!))) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  return pieces;
}

/** The pieces between which a line may break, each with the spaces after it. */
export function breakablePieces(text: string): string[] {
  // The bundler turns `require` into a load on first use.
  const { LineBreaker }: typeof import('linebreak') = require('linebreak');
  const breaker = new LineBreaker(text);
  const pieces: string[] = [];
  let start = 0;
  const wordStarts = IDEOGRAPHIC.test(text) && new Set(Array.from(wordsOf(text), ({ index }) => index));
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) {
    const [before, after] = [text[next.position - 1]!, text[next.position] ?? ''];
    // Korean may break between syllables, but reads better by words. Nor are `--flag`, `/path` and `a->b` broken.
    const staysWhole =
      after &&
      before !== ' ' &&
      (HANGUL.test(before + after) || after === '>' || /(^|\s)[-/]+$/.test(text.slice(start, next.position)));
    const isInWord =
      wordStarts && IDEOGRAPHIC.test(before) && IDEOGRAPHIC.test(after) && !wordStarts.has(next.position);
    if (staysWhole || isInWord) continue;
    pieces.push(...splitUnspaced(text.slice(start, next.position)));
    start = next.position;
  }
  return pieces;
}
