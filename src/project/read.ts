// A file or a stream may be too large to hold, so its size is looked at before it is read.
import { statSync } from 'node:fs';
import type { Settings } from '../core/api.ts';
import type { Diagnostic } from '../errors/diagnostics.ts';
import { limitError } from '../errors/limits.ts';
import { decodeText, projectPath, readText } from '../node/files.ts';

export const STDIN = '<stdin>';

function refusal(file: string, what: string, { limits }: Settings): Diagnostic {
  const { ruleId = '', message, hint = '' } = limitError('sourceBytes', limits, what, 'Split it').problems[0]!;
  return { file, line: 1, column: 1, severity: 'error', ruleId, message, hint, frame: '' };
}

/** The error for a page or a diagram file that is past the limit. */
export function oversized(path: string, settings: Settings): Diagnostic | undefined {
  const { size } = statSync(path);
  if (size <= settings.limits.sourceBytes) return undefined;
  return refusal(projectPath(settings.root, path), `This file has ${size.toLocaleString('en')} bytes`, settings);
}

export const readFile = (path: string, settings: Settings): string | Diagnostic =>
  oversized(path, settings) ?? readText(path);

export async function readStandardInput(settings: Settings): Promise<string | Diagnostic> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > settings.limits.sourceBytes)
      return refusal(STDIN, 'The input has more bytes', settings);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}
