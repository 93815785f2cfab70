// Tells the files that inkfence wrote from a user's, by their content. No command replaces or deletes any other.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { UsageError } from '../errors/diagnostics.ts';
import { isOwnImage } from './image-mark.ts';

export const GENERATOR = '<meta name="generator" content="inkfence">';

/** The pages and reports of version 0.1 have no generator tag, but parts that no other page has. */
export const isUntaggedPage = (text: string): boolean =>
  !text.includes(GENERATOR) &&
  text.startsWith('<!doctype html>\n<html lang="en">\n') &&
  (text.includes(
    '\n<button id="mode" type="button" aria-label="Switch between light and dark" hidden></button>\n<main>',
  ) ||
    (text.includes('<style>:is(.light,[data-theme=light]) .inkfence{color-scheme:light}') &&
      text.includes("content=\"default-src 'none';")));

/** An editor that saves one of these again writes another opening. */
const OPENINGS = [
  /^<svg xmlns="http:\/\/www\.w3\.org\/2000\/svg" class="inkfence /,
  /^\{\n {2}"type": "excalidraw",\n {2}"version": 2,\n {2}"source": "inkfence",/,
  new RegExp(`^<!doctype html>\\n<html[^>]*>\\n<head>\\n<meta charset="utf-8">\\n${GENERATOR}`),
];

export function isOwnOutput(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const bytes = readFileSync(path);
  // git may have changed the line ends.
  const text = bytes.toString('latin1').replaceAll('\r\n', '\n');
  return OPENINGS.some((opening) => opening.test(text)) || isUntaggedPage(text) || isOwnImage(bytes);
}

export const shownPath = (path: string): string => `"${relative('.', path)}"`;

/** Why `path` must not be written, if there is a reason. */
export function obstacleAt(path: string, isOwn: (path: string) => boolean = isOwnOutput): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return `${shownPath(path)} is a folder.`;
    // Nothing is lost with an empty file or a device.
    if (stats)
      return stats.size === 0 || !stats.isFile() || isOwn(path)
        ? undefined
        : `${shownPath(path)} was not written by inkfence.`;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOTDIR') throw error;
  }
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(folder))
      return statSync(folder).isDirectory() ? undefined : `${shownPath(folder)} is a file, where a folder is needed.`;
  return undefined;
}

export function refuseObstacles(obstacles: readonly (string | undefined)[]): void {
  const found = [...new Set(obstacles.filter(Boolean))];
  if (found.length > 0)
    throw new UsageError(
      `${found.join('\n')}\n  hint: Nothing was written. Choose another --out, or move ${found.length > 1 ? 'these' : 'it'} away.`,
    );
}
