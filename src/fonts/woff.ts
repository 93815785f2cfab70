import { inflateSync } from 'node:zlib';

export const isWoff = (font: Buffer): boolean => font.toString('latin1', 0, 4) === 'wOFF';

/**
 * Unpacks WOFF, which is a font's tables, each deflated. Node's zlib does it many times faster than the converter's
 * own. Packing is left to the converter, as zlib's bytes differ between machines.
 */
export function fromWoff(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12);
  const directory = Buffer.alloc(12 + count * 16);
  woff.copy(directory, 0, 4, 8);
  directory.writeUInt16BE(count, 4);
  let offset = directory.length;
  const tables = Array.from({ length: count }, (_, i) => {
    const [tag, start, stored, length, checksum] = [0, 1, 2, 3, 4].map((field) =>
      woff.readUInt32BE(44 + i * 20 + field * 4),
    ) as [number, number, number, number, number];
    for (const [field, value] of [tag, checksum, offset, length].entries())
      directory.writeUInt32BE(value, 12 + i * 16 + field * 4);
    const bytes = woff.subarray(start, start + stored);
    const padded = (length + 3) & ~3;
    offset += padded;
    return Buffer.concat([stored < length ? inflateSync(bytes, { maxOutputLength: length }) : bytes], padded);
  });
  return Buffer.concat([directory, ...tables]);
}
