// The files that a site's own module is made of, so that an edit to any of them counts in the cache key.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, sep } from 'node:path';
import { fileDigest } from './file-digest.ts';
import { hashOf } from './hash.ts';
import { packageFolder, resolveModule, versionAt } from './packages.ts';

/** Any quoted relative path, which covers data files too, or the package in an import. Finding too much does no harm. */
const REFERENCE = /["'`](\.\.?\/[^"'`\n]+)["'`]|\b(?:from|import|require)\s*\(?\s*["']([@#\w][^"'\s]*)["']/g;
const CODE = /\.[cm]?[jt]sx?$/;

const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

/** Follows local and linked modules. An installed package that one imports counts by its version. No path counts. */
export function moduleDigest(entry: string): string {
  const files = new Set([entry]);
  const versions = new Set<string>();
  for (const file of files) {
    for (const [, relative, bare] of CODE.test(file) ? readFileSync(file, 'utf8').matchAll(REFERENCE) : []) {
      const name = bare && /^(?:@[^/]+\/)?[^/]+/.exec(bare)![0];
      if (name && (isBuiltin(bare) || name === 'inkfence')) continue;
      const target = resolveModule(relative ?? bare!, [dirname(file)]);
      if (target && name && isInstalled(target))
        versions.add(`${name}@${versionAt(packageFolder(name, [dirname(file)]))}`);
      else if (target) files.add(target);
    }
  }
  return hashOf([...[...files].map(fileDigest), ...versions].join());
}
