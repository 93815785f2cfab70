import { createRenderer } from '../../renderer/create-renderer.ts';
import { compare } from '../../tools/diff/compare.ts';
import { forkPoint } from '../../tools/diff/git.ts';
import { reportHtml } from '../../tools/diff/report.ts';
import { headline, moveOf, noteOn, printable, titleOf, whereOf } from '../../tools/diff/words.ts';
import { UsageError } from '../../errors/diagnostics.ts';
import { defaultsFor } from '../../tools/project/defaults.ts';
import { EXIT } from '../../tools/project/formats.ts';
import { marked, writtenBy } from '../../files/own-output.ts';
import { assertWritable, changeFiles } from '../../files/write.ts';
import type { Arguments, Command } from '../command.ts';
import { RENDERER_FLAGS, rendererOptions } from '../shared-flags.ts';

const usage = 'inkfence diff BASE [PATH|GLOB]… [--out FILE]';

async function run({ paths: [base, ...paths], flags }: Arguments): Promise<number> {
  if (!base) throw new UsageError(`Give the branch, tag or commit to compare with: ${usage}`);
  const { out = 'inkfence-diff.html' } = flags;
  const target = { path: out, guard: writtenBy('diff') };
  assertWritable([target]);
  const renderer = createRenderer(rendererOptions(flags), defaultsFor(...paths));
  try {
    const comparison = await compare(forkPoint(renderer.settings.root, base), paths, renderer, process.cwd());
    changeFiles([{ ...target, content: marked(reportHtml(comparison, base), { by: 'diff' }) }]);
    for (const change of comparison.changes) {
      const details = [...change.edits.map(({ kind, what }) => `${kind} ${what}`), noteOn(change) ?? []].flat();
      console.log(printable(`${change.status.padEnd(7)}  ${whereOf(change)}  ${titleOf(change)}`));
      for (const detail of details) console.log(printable(`           ${detail}`));
    }
    for (const move of comparison.moved) console.log(printable(`moved    ${moveOf(move)}`));
    console.log(`${headline(comparison, printable)}. Wrote ${out}.`);
    return comparison.changes.some(({ after }) => after && !after.result.diagram && !after.withheld)
      ? EXIT.wrongDiagram
      : EXIT.fine;
  } finally {
    await renderer.close();
  }
}

export default {
  usage,
  flags: {
    out: { value: 'FILE', short: 'o', help: 'Where to write the report (default: inkfence-diff.html)' },
    ...RENDERER_FLAGS,
  },
  run,
} satisfies Command;
