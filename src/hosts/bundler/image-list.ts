// Turbopack remembers a file as missing even when the loader has just written it again, so it would skip the page
// the next time the file is missing. This list, kept beside its cache, notices instead.
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { appendTo, writeCacheFile } from '../../files/write.ts';

/** A revision, and then a path on each line. */
const linesOf = (list: string): string[] => (existsSync(list) ? readFileSync(list, 'utf8').split('\n') : []);

/** Changes whenever a listed image is gone. */
export function imagesRevision(list: string): string {
  const [revision, ...images] = linesOf(list);
  if (revision && images.every((image) => existsSync(image))) return revision;
  const next = randomUUID();
  writeCacheFile(list, next);
  return next;
}

export function listImages(list: string, images: readonly string[]): void {
  const known = images.length > 0 ? linesOf(list) : [];
  if (known.length === 0) return;
  for (const image of images) if (!known.includes(image)) appendTo(list, `\n${image}`);
}
