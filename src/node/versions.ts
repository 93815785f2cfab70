import { readFileSync } from 'node:fs';
import { distFile } from './dist.ts';
import { OWN_FOLDER, packageFolder, versionAt } from './packages.ts';

interface Build {
  version: string;
  /** Of the compiled code. */
  hash: string;
  dependencies: string[];
}

let build: Build | undefined;

/** What the build wrote beside the code. */
export const ownBuild = (): Build => (build ??= JSON.parse(readFileSync(distFile('build.json'), 'utf8')) as Build);

/** Libraries that shape the pictures of several languages, and that an install may update by themselves. */
const SHAPING =
  `@iconify/utils css-select culori harfbuzzjs micromark parse5 perfect-freehand postcss roughjs subset-font
  svgpath yaml zod`.split(/\s+/);

let installed: string | undefined;

/** Changes whenever the same diagram could be drawn otherwise by this install. */
export const installStamp = (): string =>
  (installed ??= JSON.stringify([
    ownBuild().version,
    ownBuild().hash,
    SHAPING.map((name) => versionAt(packageFolder(name, [OWN_FOLDER]))),
  ]));
