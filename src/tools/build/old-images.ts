// Removes the images that a build's pages stop showing. The folder may serve other builds too, so nothing else goes.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../files/hash.ts';
import { writtenBy } from '../../files/own-output.ts';
import { changeFiles } from '../../files/write.ts';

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
  const guardFor = (name: string) => (bytes: Buffer) =>
    name.startsWith(hashOf(bytes).slice(0, 16)) ? writtenBy('build')(bytes) : 'is not named by its content';
  const unused = [...names].filter((name) => !shown.has(name));
  changeFiles(unused.map((name) => ({ path: join(folder, name), guard: guardFor(name), content: undefined })));
}
