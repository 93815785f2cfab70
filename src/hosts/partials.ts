import { existsSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import type { Block } from '../api.ts';
import { projectPath, readText } from '../files/project.ts';
import { readFenceOptions } from '../options/fence.ts';

/** A block that the host pasted in from another file, placed in that file, so that its errors point there. */
export function inItsFile<Placed extends Block>(block: Placed, partials: readonly string[]): Placed {
  if (partials.length === 0 || !block.file || !block.source.trim()) return block;
  const lines = block.source.split('\n').map((line) => line.trim());
  const holds = (path: string): boolean => {
    // The host read these files, and hosts read UTF-8.
    const text = existsSync(path) ? readText(path, 'utf-8') : '';
    return lines.every((line) => text.includes(line));
  };
  return { ...block, file: [block.file, ...partials].find(holds) ?? block.file };
}

/** VitePress 2 puts these around what it includes, and counts the links between them from that folder. */
const INCLUDE_MARK = /^[ \t]*<!-- @include-(?:start: (.*)|end) -->[ \t]*$/gm;

/** A relative path that is written on `line` of a page, as a path from the page's own file. */
export function rebased(path: string, { file, pageText = '', line = 1 }: Partial<Block>): string {
  if (!file || path.startsWith('/') || !pageText.includes('<!-- @include-start')) return path;
  const folders: string[] = [];
  for (const [, folder] of pageText.split('\n', line).join('\n').matchAll(INCLUDE_MARK))
    if (folder === undefined) folders.pop();
    else folders.push(folder);
  return folders.length > 0 ? posix.join(projectPath(dirname(file), folders.at(-1)!), path) : path;
}

/** Has a block read its source from beside the included file that it stands in, or else from beside the page. */
export function fromIncludedFile<Placed extends Block>(block: Placed): Placed {
  const written = readFenceOptions(block).file;
  const file = written && rebased(written, block);
  const isThere = file && file !== written && existsSync(resolve(dirname(block.file!), file));
  return isThere ? { ...block, options: { ...block.options, file } } : block;
}
