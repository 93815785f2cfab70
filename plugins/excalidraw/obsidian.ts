// Obsidian's `.excalidraw.md`: a note that holds the scene in a fence.
import { readData, type Data } from '../../src/kit/data/index.ts';
import { DiagramError, type Limits } from '../../src/plugin.ts';
import { decompress } from './lz-string.ts';

const OPENING = /^```(compressed-json|json)[ \t]*$/;

/** The scene in a note, or nothing if the source is not a note. */
export function readNote(source: string, limits: Limits): Data | undefined {
  if (/^\s*[[{]/.test(source)) return undefined;
  const lines = source.split('\n');
  const start = lines.findLastIndex((line) => OPENING.test(line));
  if (start < 0) {
    if (!/^excalidraw-plugin:/m.test(source)) return undefined;
    throw new DiagramError({
      message: 'This note has no drawing in it.',
      hint: 'Save it again in Obsidian, which writes a json or compressed-json fence under "Drawing".',
    });
  }
  const end = lines.findIndex((line, i) => i > start && line.startsWith('```'));
  const body = lines.slice(start + 1, end < 0 ? undefined : end).join('\n');
  if (!lines[start]!.includes('compressed')) return readData('\n'.repeat(start + 1) + body, limits);

  const place = { line: start + 2, column: 1 };
  const damaged = new DiagramError({
    message: 'The compressed drawing is damaged.',
    hint: 'Restore the file from its history, or save it again in Obsidian.',
    ...place,
  });
  const text = decompress(body, limits);
  if (!text?.trimStart().startsWith('{')) throw damaged;
  try {
    return { value: readData(text, limits).value, at: () => place };
  } catch (error) {
    throw error instanceof DiagramError && !error.problems[0]?.ruleId ? damaged : error;
  }
}

/** The files of the vault that a note's images come from, by their ids. */
export function linkedFiles(source: string): Map<string, string> {
  return new Map(Array.from(source.matchAll(/^(\w{8,64}): !?\[\[([^\]|#\n]+)/gm), ([, id, name]) => [id!, name!]));
}
