// Which of the project's files show a picture. A picture that one of them shows is never removed.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { globby } from 'globby';
import type { Settings } from '../../../api.ts';
import { isInside, readText } from '../../../files/project.ts';
import { tryGit } from '../../diff/git.ts';
import { NEVER, SEARCH } from '../../project/files.ts';

const MAY_SHOW_PICTURE =
  '**/*.{md,mdx,mdoc,markdown,qmd,rmd,rst,adoc,asciidoc,org,tex,typ,txt,ipynb,html,htm,xml,njk,liquid,hbs,erb,php,astro,vue,svelte,js,jsx,ts,tsx,py,rs,go,css,scss,json,yml,yaml,toml}';
const PICTURE_NAME = /[\p{L}\p{M}\p{N}_.%-]{1,765}\.(?:light|dark)\.(?:svg|png|gif)/gu;

/** The names of exported files that a text holds. */
export const picturesNamedIn = (text: string): string[] =>
  /\.(?:light|dark)\./.test(text) ? (text.match(PICTURE_NAME) ?? []).map((name) => unescape(name).normalize()) : [];

/** Empty for a file that is too large, or is another user's. */
function textOf(path: string, { limits, encoding }: Settings): string {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= limits.sourceBytes ? readText(path, encoding) : '';
  } catch {
    return '';
  }
}

/** From a picture's file name to the files that name it, among `pages`, the repository's and those near `out`. */
export async function findMentions(
  pages: readonly string[],
  out: string,
  settings: Settings,
): Promise<Map<string, string[]>> {
  const { root } = settings;
  const cwd = resolve(root, tryGit(root, ['rev-parse', '--show-cdup']) ?? '');
  const options = { ...SEARCH, ignore: NEVER, caseSensitiveMatch: false };
  const found = await globby(MAY_SHOW_PICTURE, { ...options, cwd });
  // A folder outside the project may serve its neighbours. Its parent may be as large as a home folder.
  if (!isInside(cwd, resolve(out)))
    found.push(...(await globby(MAY_SHOW_PICTURE, { ...options, cwd: resolve(out, '..'), deep: 2 })));
  const mentions = new Map<string, string[]>();
  for (const path of new Set([...pages, ...found.toSorted()].map((one) => resolve(one)))) {
    for (const name of new Set(picturesNamedIn(textOf(path, settings))))
      mentions.set(name, [...(mentions.get(name) ?? []), path]);
  }
  return mentions;
}
