import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { formatDiagnostic, UsageError } from '../../errors/diagnostics.ts';
import { isInside, realLocation } from '../../files/project.ts';
import { changeFiles, unchangedFrom } from '../../files/write.ts';
import { printable } from '../../tools/diff/words.ts';
import { filesIn } from '../../tools/html/files.ts';
import { BuiltSite } from '../../tools/html/site.ts';
import { defaultsFor } from '../../tools/project/defaults.ts';
import { count, EXIT } from '../../tools/project/formats.ts';
import type { Arguments, Command } from '../command.ts';
import { PAGES_AT_ONCE, Reporter } from '../reporter.ts';
import { ON_ERROR_FLAG, onErrorOption, RENDERER_FLAGS, rendererOptions } from '../shared-flags.ts';

const usage = 'inkfence html DIR [--out DIR]';

function foldersOf({ paths, flags }: Arguments): [folder: string, out: string] {
  const [given] = paths;
  if (!given || paths.length > 1) throw new UsageError(`Give the folder of one built site: ${usage}`);
  if (!statSync(given, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder "${given}".\n  hint: Build the site first.`);
  const [folder, out] = [realLocation(given), realLocation(flags.out ?? given)];
  if (folder === out) return [resolve(given), resolve(given)];
  if (isInside(folder, out) || isInside(out, folder))
    throw new UsageError(`"${given}" and "${flags.out}" must not lie inside one another.`);
  return [resolve(given), resolve(flags.out!)];
}

async function run(args: Arguments): Promise<number> {
  const [folder, out] = foldersOf(args);
  const { files, links } = filesIn(folder);
  const pages = files.filter((name) => /\.html?$/i.test(name));
  if (pages.length === 0)
    throw new UsageError(`"${args.paths[0]}" has no HTML page.\n  hint: Give the folder that your generator writes.`);
  const reporter = new Reporter();
  const notices = new Set(
    links.map((name) => `"${name}" is a symbolic link, so it is ${out === folder ? 'not read' : 'not copied'}.`),
  );
  const site = new BuiltSite({
    folder,
    out,
    pages,
    options: {
      ...rendererOptions(args.flags),
      ...onErrorOption(args.flags),
      assets: { dir: join(out, 'inkfence'), url: 'inkfence/' },
    },
    defaults: defaultsFor(folder),
    onResult: (result) => reporter.record(result, { later: true }),
    onNotice: (text) => notices.add(text),
  });

  const changed = new Map<string, { original: Buffer; content: Buffer }>();
  let failed = 0;
  try {
    const queue = pages.entries();
    const work = async (): Promise<void> => {
      for (const [i, name] of queue) {
        reporter.step(i + 1, pages.length, name);
        const outcome = await site.draw(name);
        if (outcome && 'content' in outcome) changed.set(name, outcome);
        else if (outcome) {
          failed++;
          if (outcome.failure) console.error(formatDiagnostic(outcome.failure));
        }
      }
    };
    await Promise.all(Array.from({ length: PAGES_AT_ONCE }, work));
  } finally {
    reporter.flush();
    await site.renderer.close();
  }

  if (out === folder) {
    changeFiles(
      [...changed].map(([name, { original, content }]) => ({
        path: join(folder, name),
        guard: unchangedFrom(original),
        content,
      })),
    );
  } else {
    const { Output } = await import('../../tools/build/output.ts');
    const copies = files.map((name) => ({ name, path: join(folder, name), content: changed.get(name)?.content }));
    new Output(folder, out, { folder }).write(copies, []);
  }
  for (const notice of [...notices].toSorted()) console.error(`inkfence: warning: ${printable(notice)}`);
  const summary = `${reporter.summary()} in ${(performance.now() / 1000).toFixed(1)} s`;
  if (failed > 0) {
    console.error(`Failed: ${failed} of ${count(pages.length, 'page')} left as built. ${summary}.`);
    return EXIT.wrongDiagram;
  }
  console.log(`Changed ${changed.size} of ${count(pages.length, 'page')}, with ${summary}.`);
  return EXIT.fine;
}

export default {
  usage,
  flags: {
    out: { value: 'DIR', short: 'o', help: 'Write a copy of the site there, and leave the original as it is' },
    ...ON_ERROR_FLAG,
    ...RENDERER_FLAGS,
  },
  run,
} satisfies Command;
