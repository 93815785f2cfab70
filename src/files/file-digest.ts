import { readFileSync, statSync } from 'node:fs';
import { hashOf } from './hash.ts';

const known = new Map<string, { stamp: string; digest: string }>();

/** The hash of a file, or '' if there is none. Many diagrams ask for one font or icon set, so it is read once. */
export function fileDigest(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  if (!stats?.isFile()) return '';
  const stamp = `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;
  if (known.get(path)?.stamp !== stamp) known.set(path, { stamp, digest: hashOf(readFileSync(path)) });
  return known.get(path)!.digest;
}
