// Turbopack remembers a file as missing even when the loader has just written it again, so it would skip the page
// the next time the file is missing. This list, kept beside its cache, notices instead.
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { writeAtomically } from '../../files/write-atomically.ts';

/** A revision, and then a path on each line. */
const linesOf = (list: string): string[] => (existsSync(list) ? readFileSync(list, 'utf8').split('\n') : []);

/** Changes whenever a listed image is gone. */
export function imagesRevision(list: string): string {
  const [revision, ...images] = linesOf(list);
  if (revision && images.every((image) => existsSync(image))) return revision;
  const next = randomUUID();
  writeAtomically(list, next);
  return next;
}

export function listImages(list: string, images: readonly string[]): void {
  const known = images.length > 0 ? linesOf(list) : [];
  if (known.length === 0) return;
  for (const image of images) if (!known.includes(image)) appendFileSync(list, `\n${image}`);
}
