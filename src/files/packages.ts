// Finds packages and modules as Node does, also under Yarn Plug'n'Play.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { distFile } from './dist.ts';

const require = createRequire(import.meta.url);

export const OWN_FOLDER = fileURLToPath(distFile('..'));

/** The real folder of a package, as the first of `folders` that has it sees it. */
export function packageFolder(name: string, folders: readonly string[]): string | undefined {
  const resolvePackagePath: typeof import('resolve-package-path') = require('resolve-package-path');
  for (const folder of folders) {
    // With no cache, as a package may be installed while a dev server runs.
    const manifest = resolvePackagePath(name, folder, false);
    if (manifest) return dirname(manifest);
  }
  return undefined;
}

export const versionAt = (folder: string | undefined): string =>
  folder ? String(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version) : 'missing';

/** The installed version of a package as seen from the module `from`, read without loading the package. */
export function packageVersion(name: string, from: string): string {
  const path = from.startsWith('file:') ? fileURLToPath(from) : from;
  return `${name}@${versionAt(packageFolder(name, [dirname(path)]))}`;
}

let resolver: import('enhanced-resolve').ResolveFunction | undefined;

/** The real path of a module, as the first of `folders` that has it sees it. It may be ESM or CommonJS. */
export function resolveModule(specifier: string, folders: readonly string[]): string | undefined {
  resolver ??= (require('enhanced-resolve') as typeof import('enhanced-resolve')).create.sync({
    conditionNames: ['node', 'import', 'require'],
    extensions: ['.js', '.json'],
    fileSystem: require('node:fs'),
  });
  for (const folder of folders) {
    try {
      const path = resolver(folder, specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier);
      if (path) return path;
    } catch {
      // The next folder may have it.
    }
  }
  return undefined;
}
