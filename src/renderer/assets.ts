// The site's folder for the files that pages load: images, style sheets and scripts.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Block, Settings } from '../api.ts';
import { writeCacheFile } from '../files/write.ts';

export function assetAddress(name: string, block: Block, { assets, base, root }: Settings): string {
  if (!assets) return name;
  const url = assets.url.replace(/\/?$/, '/') + name;
  if (/^(\/|[a-z]+:)/i.test(url)) return url;
  if (assets.pages === undefined) return base + url;
  const up = relative(dirname(resolve(root, block.file ?? '.')), assets.pages);
  return up ? `${up.replaceAll(sep, '/')}/${url}` : url;
}

/** Returns the file's path, or undefined for a site with no such folder. */
export function writeAsset(name: string, bytes: Buffer, { assets }: Settings): string | undefined {
  if (!assets) return undefined;
  const path = join(assets.dir, name);
  // Writing an unchanged file would make a dev server reload.
  if (!(existsSync(path) && bytes.equals(readFileSync(path)))) writeCacheFile(path, bytes);
  return path;
}
