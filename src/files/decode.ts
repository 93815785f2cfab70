import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

const iconv = (): typeof import('iconv-lite') => require('iconv-lite');

/**
 * A plain `iconv.decode(bytes, chardet.detect(bytes))` garbles files that must open: it takes English UTF-8 with one
 * accent for Latin-1, and a short Windows-1252 file for ASCII or Shift JIS. So only a confident guess counts.
 */
function encodingOf(bytes: Buffer): string {
  const isUtf16 = bytes.includes(0) && /(?:\0[^\0]){2}\0/.test(bytes.toString('latin1', 0, 4096)); // oxlint-disable-line no-control-regex
  if (isUtf8(bytes) && !isUtf16) return 'utf8';
  const chardet: typeof import('chardet') = require('chardet');
  const guess = chardet
    .analyse(bytes.subarray(0, 65_536))
    .find(({ name, confidence }) => confidence >= 75 && !/^(ASCII|ISO)/.test(name));
  return guess?.name ?? (isUtf16 ? 'utf16' : 'windows-1252');
}

export function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  return encoding === 'utf8' ? bytes.toString() : iconv().decode(bytes, encoding);
}

/** A file's text with its BOM and line ends, and the way back to bytes. `undefined` if that would not give these bytes. */
export function decodeExactly(bytes: Buffer): { text: string; encode(text: string): Buffer } | undefined {
  const guess = encodingOf(bytes);
  const withoutBom = (text: string): string => text.replace(/^\uFEFF/, '');
  for (const encoding of guess === 'utf16' ? ['utf16le', 'utf16be'] : [guess]) {
    const text = iconv().decode(bytes, encoding, { stripBOM: false });
    const encode = (other: string): Buffer => iconv().encode(other, encoding, { addBOM: false });
    if (encode(text).equals(bytes) && withoutBom(text) === withoutBom(decode(bytes))) return { text, encode };
  }
  return undefined;
}
