// The signs of a file that was read in the wrong encoding, and the error for it.
import { positionAt, type Problem } from './diagnostics.ts';

/** What a decoder puts for bytes that it cannot read. */
export const UNREADABLE = '\ufffd';

/** UTF-16 with no BOM, and UTF-32, are valid UTF-8 with NULs between the letters. Returns -1 for other text. */
export const wideTextOffset = (text: string): number => text.search(/\0[^]\0/); // oxlint-disable-line no-control-regex

export const encodingProblem = (text: string, offset: number, encoding: string): Problem & { ruleId: string } => ({
  ruleId: 'file/encoding',
  message: `Some characters cannot be read as ${encoding}.`,
  hint: 'Save the file as UTF-8, or set the `encoding` option to the one that it has, such as "windows-1250".',
  ...positionAt(text, offset),
});
