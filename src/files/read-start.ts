// oxlint-disable-next-line no-restricted-imports -- Other flags than 'r' could empty a file, so only this one opens any.
import { closeSync, openSync, readSync } from 'node:fs';

const CHUNK_BYTES = 65_536;

/** At most `length` bytes from the start of a file, a pipe or a device. */
export function readStart(path: string, length: number): Buffer {
  const descriptor = openSync(path, 'r');
  const [chunk, chunks] = [Buffer.alloc(Math.min(CHUNK_BYTES, length)), [] as Buffer[]];
  try {
    for (let left = length; left > 0;) {
      const count = readSync(descriptor, chunk, 0, Math.min(chunk.length, left), null);
      if (count === 0) break;
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      left -= count;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}
