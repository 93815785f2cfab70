import type { Renderer } from '../api.ts';
import type { Diagnostic } from '../errors/diagnostics.ts';
import { FORMATS } from '../tools/export/pages/pictures.ts';
import { planExport } from '../tools/export/pages/plan.ts';
import { outOfDate, strayProblems } from '../tools/export/pages/out-of-date.ts';
import { findFiles } from '../tools/project/files.ts';
import { checkedInput, input, listInput } from './run.ts';

/** The errors of `export --check`, when the workflow names an export's folder. */
export async function checkExports(renderer: Renderer): Promise<Diagnostic[]> {
  const out = input('export-out');
  if (!out) return [];
  const paths = listInput('export-paths');
  if (paths.length === 0) paths.push('README.md');
  const wanted = checkedInput('export-format', new RegExp(`^(${FORMATS.join('|')})$`), 'svg, png or gif');
  const request = { out, format: FORMATS.find((one) => one === wanted), write: false };
  const plans = await planExport(await findFiles(paths, renderer), request, renderer);
  const broken = plans.flatMap(({ results, diagnostics }) => [
    ...results.flatMap((one) => one.diagnostics),
    ...diagnostics,
  ]);
  return [
    ...broken.filter(({ severity }) => severity === 'error'),
    ...strayProblems(plans, 'error', renderer.settings.root),
    ...outOfDate(plans, paths, request, renderer.settings.root),
  ];
}
