import { readFileSync } from 'node:fs';
import { distFile } from './dist.ts';
import { OWN_FOLDER, packageFolder, versionAt } from './packages.ts';

const readJson = (name: string): Record<string, string> => JSON.parse(readFileSync(distFile(name), 'utf8'));

/** Our version, and the hash of the compiled code that the build wrote beside it. */
export const ownBuild = (): Record<'version' | 'hash', string> =>
  readJson('build.json') as Record<'version' | 'hash', string>;

let dependencies: string[] | undefined;

export const ownDependencies = (): string[] =>
  (dependencies ??= Object.keys(readJson('../package.json').dependencies!));

/** Libraries that shape the pictures of several languages, and that an install may update by themselves. */
const SHAPING = `@iconify/utils css-select culori harfbuzzjs perfect-freehand postcss roughjs subset-font
  yaml zod`.split(/\s+/);

let installed: string | undefined;

/** Changes whenever the same diagram could be drawn otherwise by this install. */
export const installStamp = (): string =>
  (installed ??= JSON.stringify([ownBuild(), SHAPING.map((name) => versionAt(packageFolder(name, [OWN_FOLDER])))]));
