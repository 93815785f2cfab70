import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { UNREADABLE } from '../errors/encoding.ts';
import type { Finding } from '../errors/findings.ts';
import { projectEntry } from '../files/project.ts';

/**
 * A valid UTF-8 file may hold U+FFFD itself. It was then read rightly and no option would help, so it only gets a
 * warning. `own` is the file of the diagram's source.
 */
export function allowWrittenReplacement(finding: Finding, own: string | undefined, root: string): Finding {
  const file = finding.ruleId === 'file/encoding' && (finding.file ?? own);
  if (!file || projectEntry(root, resolve(root, file)) !== 'file') return finding;
  const bytes = readFileSync(resolve(root, file));
  if (!isUtf8(bytes) || !bytes.includes(UNREADABLE) || bytes.includes(0)) return finding;
  return {
    ...finding,
    severity: 'warning',
    message: 'The source holds U+FFFD, the sign of a character that was lost when the file was once converted.',
    hint: 'Type the character again.',
  };
}
