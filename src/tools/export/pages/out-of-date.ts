import type { Diagnostic } from '../../../errors/diagnostics.ts';
import { shownPath } from '../../../files/own-output.ts';
import { projectPath } from '../../../files/project.ts';
import type { Plan, Request } from './plan.ts';

const quoted = (word: string): string => (/^[\w./\\-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** An error for each thing that an export would change. `paths` and `out` are as they were typed. */
export function outOfDate(
  plans: readonly Plan[],
  paths: readonly string[],
  { out, format, write }: Request,
  root: string,
): Diagnostic[] {
  const writes = write || plans.some(({ content }) => content);
  const words = [...paths, '--out', out, ...(format ? ['--format', format] : []), ...(writes ? ['--write'] : [])];
  const hint = `Run: inkfence export ${words.map(quoted).join(' ')}`;
  return plans.flatMap(({ path, files, unused, content }) => {
    const place = { file: projectPath(root, path), column: 1, frame: '' };
    const error = (line: number, message: string): Diagnostic => ({
      ...place,
      line,
      severity: 'error',
      ruleId: 'export/out-of-date',
      message,
      hint,
    });
    const stale = files.filter(({ isCurrent }) => !isCurrent);
    return [
      ...stale
        .filter(({ line }, i) => line !== stale[i - 1]?.line)
        .map(({ path: file, line }) => error(line, `The picture ${shownPath(file)} is missing or out of date.`)),
      ...unused.map((file) => error(1, `The picture ${shownPath(file)} is of a diagram that this page no longer has.`)),
      ...(content && stale.length === 0 ? [error(1, 'A <picture> in this page is missing or out of date.')] : []),
    ];
  });
}
