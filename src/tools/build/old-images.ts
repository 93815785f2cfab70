// Removes the images that a build's pages stop showing. The folder may serve other builds too, so nothing else goes.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../files/hash.ts';

const IMAGE_NAME = /\b[\da-f]{16}\.(?:gif|png)\b/g;

const imagesIn = (page: string): string[] => (existsSync(page) && readFileSync(page, 'latin1').match(IMAGE_NAME)) || [];

function pagesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' || entry.name === '.git' ? [] : pagesUnder(path);
    return entry.name.endsWith('.html') ? [path] : [];
  });
}

/** The images of `folder` that these pages show. Ask before they are written again. */
export function imagesShown(pages: readonly string[], folder: string): Set<string> {
  const names = new Set(existsSync(folder) ? readdirSync(folder) : []);
  return new Set(names.size > 0 ? pages.flatMap(imagesIn).filter((name) => names.has(name)) : []);
}

/** Removes those of `names` that no page under `out` shows, and that are named by their bytes, as ours are. */
export function removeUnused(names: ReadonlySet<string>, folder: string, out: string): void {
  if (names.size === 0) return;
  const shown = new Set(pagesUnder(out).flatMap(imagesIn));
  for (const name of names) {
    const path = join(folder, name);
    if (!shown.has(name) && existsSync(path) && name.startsWith(hashOf(readFileSync(path)).slice(0, 16)))
      rmSync(path, { force: true });
  }
}
