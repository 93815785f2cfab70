import { existsSync } from 'node:fs';
import type { Block } from '../api.ts';
import { readText } from '../files/project.ts';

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
