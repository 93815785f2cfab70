import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { distFile } from './dist.ts';

const readJson = (path: string | URL): Record<string, string> => JSON.parse(readFileSync(path, 'utf8'));

/** Our version, and the hash of the compiled code that the build wrote beside it. */
export function ownBuild(): { version: string; hash: string } {
  const { version = '', hash = '' } = readJson(distFile('build.json'));
  return { version, hash };
}

/** Where a package is installed, as seen from the module `from`. */
export function packageFolder(name: string, from: string): string | undefined {
  // Not `resolve('name/package.json')`, which a package's `exports` may forbid.
  return (createRequire(from).resolve.paths(name) ?? [])
    .map((folder) => join(folder, name))
    .find((folder) => existsSync(join(folder, 'package.json')));
}

export const versionAt = (folder: string | undefined): string =>
  folder ? String(readJson(join(folder, 'package.json')).version) : 'missing';

/** The installed version of a package as seen from the module `from`, read without loading the package. */
export const packageVersion = (name: string, from: string): string => `${name}@${versionAt(packageFolder(name, from))}`;
