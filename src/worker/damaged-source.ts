// Detects damaged sources: merge conflicts, LFS pointers, bad encoding. An engine would blame the syntax, or draw them.
import { positionAt, type Problem } from '../errors/diagnostics.ts';

const CONFLICT_START = /^<{7} /m;

const CAUSES: [sign: RegExp, message: string, hint: string][] = [
  [/^(?:```|~~~)/, 'The source is wrapped in a code fence.', 'Remove the ``` lines around it.'],
  [/^version https:\/\/git-lfs/, 'This is a Git LFS pointer, and not the file.', 'Run: git lfs pull'],
  [CONFLICT_START, 'The source has a merge conflict.', 'Keep one side, and remove the marker lines.'],
];

/** Call it only after a failure, as a language may allow any of these. */
export function causeOfFailure(source: string): Problem | undefined {
  const text = source.trimStart();
  for (const [sign, message, hint] of CAUSES) {
    const found = text.search(sign);
    if (found >= 0) return { message, hint, ...positionAt(source, source.length - text.length + found) };
  }
  return undefined;
}

/** For a source that was drawn. Only a warning, as a label may be showing what a conflict looks like. */
export function drawnConflict(source: string): Problem | undefined {
  const offset = source.search(CONFLICT_START);
  if (offset < 0 || !/^>{7} /m.test(source.slice(offset))) return undefined;
  return {
    ruleId: 'file/conflict',
    message: 'The source has a merge conflict, and both sides were drawn.',
    hint: 'Keep one side, and remove the marker lines. If they are meant, indent them.',
    ...positionAt(source, offset),
  };
}

/** U+FFFD stands for bytes that could not be decoded. A run of Windows-1252's upper half is a word of another code page. */
const GARBLED = /\ufffd|[\x80-\xff\u0152-\u0192\u02c6\u02dc\u2013-\u203a]{5,}/g;

export function lostCharacters(source: string): Problem | undefined {
  const offset = [...source.matchAll(GARBLED)].find(([run]) => run === '\ufffd' || new Set(run).size >= 5)?.index;
  if (offset === undefined) return undefined;
  return {
    ruleId: 'file/encoding',
    message: 'Some characters could not be read, as the file is or once was in another encoding.',
    hint: 'Save the file as UTF-8, and type again any that still look wrong.',
    ...positionAt(source, offset),
  };
}
