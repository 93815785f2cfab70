import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';

/** The bytes of `text`, with a BOM only if the text starts with one. */
export function encoded(text, encoding) {
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  return encoding.startsWith('utf-')
    ? Buffer.from(text, encoding)
    : Buffer.from(createSinglebyteEncoder(encoding)(text));
}
