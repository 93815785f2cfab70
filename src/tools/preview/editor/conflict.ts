// What the editor shows when a save meets a file that has changed.
import { diffArrays } from 'diff';
import type { Editable } from '../edit/protocol.ts';
import { create } from './dom.ts';

const MAX_EDIT_LENGTH = 2000;

/** Says which diagram of the file `mine` would replace, and which of its lines would be lost. */
export function whatIsLost({ source, sourceFile, page, firstLine, options }: Editable, mine: string): HTMLElement[] {
  const theirs = source.split('\n');
  const runs = diffArrays(theirs, mine.split('\n'), { maxEditLength: MAX_EDIT_LENGTH });
  const lost = runs ? runs.flatMap(({ removed, value }) => (removed ? value : [])) : theirs;
  const name = sourceFile ?? `${options.title ? `“${options.title}”` : 'the diagram'} at ${page}:${firstLine - 1}`;
  if (lost.length === 0) return [create('p', {}, `Replacing ${name} discards none of its lines.`)];
  return [create('p', {}, `Replacing ${name} discards these lines of the file:`), create('pre', {}, lost.join('\n'))];
}
