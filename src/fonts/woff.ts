// WOFF and WOFF2 containers. With Node's zlib they take a fraction of the time that converters do.
import { brotliCompressSync, constants, inflateSync } from 'node:zlib';

export const isWoff = (font: Buffer): boolean => font.toString('latin1', 0, 4) === 'wOFF';

/** In WOFF each table is deflated. */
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

/** WOFF2's UIntBase128. */
function base128(value: number): number[] {
  const bytes = [value & 127];
  for (let rest = value >>> 7; rest > 0; rest >>>= 7) bytes.unshift((rest & 127) | 128);
  return bytes;
}

const TAG_FOLLOWS = 63;
/** For outlines and their index, which a reader otherwise takes to be rearranged. */
const NULL_TRANSFORM = 3 << 6;

/** In WOFF2 the tables are one Brotli stream. Deflate would not do, as its bytes depend on the processor. */
export function toWoff2(sfnt: Buffer): Buffer {
  const tables = Array.from({ length: sfnt.readUInt16BE(4) }, (_, i) => {
    const entry = sfnt.subarray(12 + i * 16);
    const start = entry.readUInt32BE(8);
    return { tag: entry.subarray(0, 4), bytes: sfnt.subarray(start, start + entry.readUInt32BE(12)) };
  });
  const directory = tables.flatMap(({ tag, bytes }) => [
    TAG_FOLLOWS | (['glyf', 'loca'].includes(String(tag)) ? NULL_TRANSFORM : 0),
    ...tag,
    ...base128(bytes.length),
  ]);
  // Higher qualities save 2 to 6% of a subset, in ten times as long.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 4, [constants.BROTLI_PARAM_LGWIN]: 16 };
  const stream = brotliCompressSync(Buffer.concat(tables.map(({ bytes }) => bytes)), { params });
  const header = Buffer.alloc(48);
  const length = (header.length + directory.length + stream.length + 3) & ~3;
  header.write('wOF2');
  sfnt.copy(header, 4, 0, 4);
  header.writeUInt32BE(length, 8);
  header.writeUInt16BE(tables.length, 12);
  header.writeUInt32BE(sfnt.length, 16);
  header.writeUInt32BE(stream.length, 20);
  return Buffer.concat([header, Buffer.from(directory), stream], length);
}
