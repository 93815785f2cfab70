import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/**
 * A plain `iconv.decode(bytes, chardet.detect(bytes))` garbles files that must open: it takes English UTF-8 with one
 * accent for Latin-1, and a short Windows-1252 file for ASCII or Shift JIS. So only a confident guess counts.
 */
export function decode(bytes: Buffer): string {
  const isUtf16 = bytes.includes(0) && /(?:\0[^\0]){2}\0/.test(bytes.toString('latin1', 0, 4096)); // oxlint-disable-line no-control-regex
  if (isUtf8(bytes) && !isUtf16) return bytes.toString();
  const [chardet, iconv]: [typeof import('chardet'), typeof import('iconv-lite')] = [
    require('chardet'),
    require('iconv-lite'),
  ];
  const guess = chardet
    .analyse(bytes.subarray(0, 65_536))
    .find(({ name, confidence }) => confidence >= 75 && !/^(ASCII|ISO)/.test(name));
  return iconv.decode(bytes, guess?.name ?? (isUtf16 ? 'utf16' : 'windows-1252'));
}
