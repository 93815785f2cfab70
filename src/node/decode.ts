// Turns a file's bytes into text, however an editor or a shell saved them.
import { isUtf8 } from 'node:buffer';

const SAMPLE_BYTES = 4096;
/** In a string with one character for each byte. */
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const NOT_ASCII = /[\x80-\xff]+/g;

/** With no BOM, UTF-16 shows by the zero byte beside each space, line end and sign, which every language needs. */
function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  let [even, odd] = [0, 0];
  for (let i = 0; i + 1 < sample.length; i += 2) {
    if (sample[i] === 0 && sample[i + 1]) even++;
    else if (sample[i + 1] === 0 && sample[i]) odd++;
  }
  // A stray zero or two is a flaw in text of another kind.
  if (Math.max(even, odd) < Math.max(Math.min(3, sample.length / 2), sample.length / 100)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** `TextDecoder` has no UTF-32. */
function fromUtf32(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark !== 'fffe0000' && mark !== '0000feff') return undefined;
  let text = '';
  for (let i = 4; i + 4 <= bytes.length; i += 4) {
    const code = mark === 'fffe0000' ? bytes.readUInt32LE(i) : bytes.readUInt32BE(i);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

const lengthOf = (runs: readonly string[]): number => runs.reduce((sum, run) => sum + run.length, 0);

/** Windows-1252, or UTF-8 with some of it pasted in. Other code pages cannot be told apart, so they give U+FFFD. */
function fromLegacy(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  // Unless it streams, Node 20 reads this as Latin-1, which has no €, dashes or curly quotes.
  const western = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  const runs = raw.match(NOT_ASCII) ?? [];
  if (lengthOf(raw.match(UTF8_CHARACTER) ?? []) >= lengthOf(runs) * 0.75)
    return western.replace(/[^\0-\x7f]+/g, (run, start: number) => {
      const own = bytes.subarray(start, start + run.length);
      return isUtf8(own) ? own.toString() : run;
    });
  // Western words have an accent here and there, while those of other scripts are all such bytes.
  const words = runs.filter((run) => run.length >= 4 && new Set(run).size >= 4);
  return lengthOf(words) > lengthOf(runs) / 3 ? bytes.toString() : western;
}

export function decode(given: Uint8Array): string {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const order = utf16Order(bytes);
  // A shell's `>>` may add a line end of one byte.
  const wide = fromUtf32(bytes) ?? (order && new TextDecoder(order).decode(bytes.subarray(0, bytes.length & ~1)));
  return wide ?? (isUtf8(bytes) ? bytes.toString() : fromLegacy(bytes));
}
