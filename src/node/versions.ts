import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const readJson = (path: string | URL): Record<string, string> => JSON.parse(readFileSync(path, 'utf8'));

/** Our version, and the hash of the compiled code that the build wrote beside it. */
export function ownBuild(): { version: string; hash: string } {
  const { version = '', hash = '' } = readJson(new URL('../../build.json', import.meta.url));
  return { version, hash };
}

/** The installed version of a package as seen from the module `from`, read without loading the package. */
export function packageVersion(name: string, from: string): string {
  // Not `resolve('name/package.json')`, which a package's `exports` may forbid.
  for (const folder of createRequire(from).resolve.paths(name) ?? []) {
    const manifest = join(folder, name, 'package.json');
    if (existsSync(manifest)) return `${name}@${readJson(manifest).version}`;
  }
  return `${name}@missing`;
}
