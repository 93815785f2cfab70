// Where a line of text may break, by Unicode's rules (UAX #14).
import { createRequire } from 'node:module';

type LineBreaker = new (text: string) => { nextBreak(): { position: number } | null };

let library: LineBreaker | undefined;

/** These are written with no spaces, and their words are found with a dictionary. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const HANGUL = /\p{sc=Hangul}/u;

let words: Intl.Segmenter | undefined;

/** Splits text between two words of a script that has no spaces, and nowhere else. */
export function splitUnspaced(text: string): string[] {
  const pieces: string[] = [];
  if (!UNSPACED.test(text)) return [text];
  for (const { segment } of (words ??= new Intl.Segmenter('th', { granularity: 'word' })).segment(text)) {
    const last = pieces.at(-1);
    if (last === undefined || (UNSPACED.test(last.at(-1)!) && UNSPACED.test(segment[0]!))) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  return pieces;
}

/** The pieces between which a line may break, each with the spaces after it. */
export function breakablePieces(text: string): string[] {
  library ??= createRequire(import.meta.url)('linebreak').LineBreaker as LineBreaker;
  const breaker = new library(text);
  const pieces: string[] = [];
  let start = 0;
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) {
    const [before, after] = [text[next.position - 1]!, text[next.position] ?? ''];
    // Korean may break between syllables, but reads better by words. A flag or a path keeps its leading marks.
    const staysWhole =
      after && before !== ' ' && (HANGUL.test(before + after) || /^[-/]+$/.test(text.slice(start, next.position)));
    if (staysWhole) continue;
    pieces.push(...splitUnspaced(text.slice(start, next.position)));
    start = next.position;
  }
  return pieces;
}
