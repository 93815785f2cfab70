// The lz-string package cannot stop early, and a few kilobytes of its format can grow to gigabytes.
import { limitError, type Limits } from '../../src/plugin.ts';

const [BYTE, WORD, END] = [0, 1, 2];

/** The text of LZ-string's base64 form, or nothing if it is damaged. */
export function decompress(base64: string, limits: Limits): string | undefined {
  const bytes = Buffer.from(`${base64.replace(/[\s=]/g, '')}A`, 'base64');
  let position = 0;
  const read = (bits: number): number => {
    let value = 0;
    for (let bit = 0; bit < bits; bit++, position++)
      value |= ((bytes[position >> 3]! >> (7 - (position & 7))) & 1) << bit;
    return value;
  };
  let out = new Uint16Array(1 << 16);
  let length = 0;
  // A phrase is a stretch of the output. The first three codes are commands.
  const [starts, sizes] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  let previous: { start: number; size: number } | undefined;
  while (position < bytes.length * 8) {
    const code = read(32 - Math.clz32(starts.length));
    if (code === END) return Buffer.from(out.buffer, 0, length * 2).toString('utf16le');
    const isLiteral = code === BYTE || code === WORD;
    if (isLiteral) {
      starts.push(length);
      sizes.push(1);
    }
    if (previous) {
      starts.push(previous.start);
      sizes.push(previous.size + 1);
    }
    const size = isLiteral ? 1 : sizes[code];
    if (size === undefined) return undefined;
    if (length + size > limits.decompressedBytes)
      throw limitError(
        'decompressedBytes',
        limits,
        'The compressed drawing grows to more than # bytes',
        'Split the drawing',
      );
    if (length + size > out.length) {
      const larger = new Uint16Array(Math.min(limits.decompressedBytes, (length + size) * 2));
      larger.set(out);
      out = larger;
    }
    if (isLiteral) out[length] = read(code === BYTE ? 8 : 16);
    // One by one, as the newest phrase ends in its own first character.
    else for (let i = 0; i < size; i++) out[length + i] = out[starts[code]! + i]!;
    previous = { start: length, size };
    length += size;
  }
  return undefined;
}
