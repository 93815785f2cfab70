// A file or a stream may be too large to hold, so its size is looked at before it is read.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { Settings } from '../../api.ts';
import type { Diagnostic } from '../../errors/diagnostics.ts';
import { limitError } from '../../errors/limits.ts';
import { decodeText, projectPath, readText } from '../../files/project.ts';

export const STDIN = '<stdin>';
const CHUNK_BYTES = 65_536;

function refusal(file: string, what: string, { limits }: Settings): Diagnostic {
  const { ruleId = '', message, hint = '' } = limitError('sourceBytes', limits, what, 'Split it').problems[0]!;
  return { file, line: 1, column: 1, severity: 'error', ruleId, message, hint, frame: '' };
}

/** The error for a page or a diagram file that is past the limit. */
export function oversized(path: string, settings: Settings): Diagnostic | undefined {
  if (statSync(path).size <= settings.limits.sourceBytes) return undefined;
  return refusal(projectPath(settings.root, path), 'This file has more than # bytes', settings);
}

/** A pipe or a device has no size to look at. */
function readStream(path: string, settings: Settings): string | Diagnostic {
  const descriptor = openSync(path, 'r');
  const [chunk, chunks] = [Buffer.alloc(CHUNK_BYTES), [] as Buffer[]];
  try {
    for (let size = 0; size <= settings.limits.sourceBytes;) {
      const count = readSync(descriptor, chunk);
      if (count === 0) return decodeText(Buffer.concat(chunks));
      chunks.push(Buffer.from(chunk.subarray(0, count)));
      size += count;
    }
    return refusal(projectPath(settings.root, path), 'The input has more than # bytes', settings);
  } finally {
    closeSync(descriptor);
  }
}

export const readFile = (path: string, settings: Settings): string | Diagnostic =>
  statSync(path).isFile() ? (oversized(path, settings) ?? readText(path)) : readStream(path, settings);

export async function readStandardInput(settings: Settings): Promise<string | Diagnostic> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > settings.limits.sourceBytes)
      return refusal(STDIN, 'The input has more than # bytes', settings);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

/** Markdown is walked by recursion, so a page with thousands of levels gives an error in place of `work`'s result. */
export async function unlessTooDeep<Result>(
  path: string,
  { root }: Settings,
  work: Promise<Result>,
): Promise<Result | Diagnostic> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    const [message, hint] = ['This page has too many levels of nesting to be read.', 'Flatten its quotes and lists.'];
    const file = projectPath(root, path);
    return { file, line: 1, column: 1, severity: 'error', ruleId: 'page/depth', message, hint, frame: '' };
  }
}
