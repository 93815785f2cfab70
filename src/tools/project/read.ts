// A file or a stream may be too large to hold, so its size is looked at before it is read.
import { readFileSync, statSync } from 'node:fs';
import type { Settings } from '../../api.ts';
import type { Diagnostic } from '../../errors/diagnostics.ts';
import { encodingProblem, UNREADABLE, wideTextOffset } from '../../errors/encoding.ts';
import { limitError } from '../../errors/limits.ts';
import { decodeExactly } from '../../files/decode.ts';
import { decodeText, projectPath } from '../../files/project.ts';
import { readStart } from '../../files/read-start.ts';

export const STDIN = '<stdin>';

function refusal(file: string, what: string, { limits }: Settings): Diagnostic {
  const { ruleId = '', message, hint = '' } = limitError('sourceBytes', limits, what, 'Split it').problems[0]!;
  return { file, line: 1, column: 1, severity: 'error', ruleId, message, hint, frame: '' };
}

/** The error for a page or a diagram file that is past the limit. */
export function oversized(path: string, settings: Settings): Diagnostic | undefined {
  if (statSync(path).size <= settings.limits.sourceBytes) return undefined;
  return refusal(projectPath(settings.root, path), 'This file has more than # bytes', settings);
}

/** The error for a file that is not in the site's encoding. It points at the first character that was lost. */
export function encodingError(path: string, text: string, { root, encoding }: Settings): Diagnostic {
  const wide = wideTextOffset(text);
  const offset = wide >= 0 ? wide : Math.max(0, text.indexOf(UNREADABLE));
  const { line = 1, column = 1, ruleId, message, hint = '' } = encodingProblem(text, offset, encoding);
  const file = path === STDIN ? path : projectPath(root, path);
  return { file, line, column, severity: 'error', ruleId, message, hint, frame: '' };
}

/** The error for a page whose `html` shows characters that could not be read. */
export function garbled(path: string, html: string, settings: Settings): Diagnostic | undefined {
  if (!html.includes(UNREADABLE)) return undefined;
  const bytes = readFileSync(path);
  if (decodeExactly(bytes, settings.encoding)) return undefined;
  return encodingError(path, decodeText(bytes, settings.encoding), settings);
}

/** No fence would be found in UTF-16 that is read as UTF-8, so such a page would pass as one without diagrams. */
function textOf(bytes: Buffer, path: string, settings: Settings): string | Diagnostic {
  const text = decodeText(bytes, settings.encoding);
  return wideTextOffset(text) >= 0 && !/\.png$/i.test(path) ? encodingError(path, text, settings) : text;
}

/** A pipe or a device has no size to look at. */
function readStream(path: string, settings: Settings): string | Diagnostic {
  const bytes = readStart(path, settings.limits.sourceBytes + 1);
  if (bytes.length <= settings.limits.sourceBytes) return textOf(bytes, path, settings);
  return refusal(projectPath(settings.root, path), 'The input has more than # bytes', settings);
}

export const readFile = (path: string, settings: Settings): string | Diagnostic =>
  statSync(path).isFile()
    ? (oversized(path, settings) ?? textOf(readFileSync(path), path, settings))
    : readStream(path, settings);

export async function readStandardInput(settings: Settings): Promise<string | Diagnostic> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > settings.limits.sourceBytes)
      return refusal(STDIN, 'The input has more than # bytes', settings);
    chunks.push(chunk);
  }
  return textOf(Buffer.concat(chunks), STDIN, settings);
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
