import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Options, RenderResult } from '../../api.ts';
import { createRenderer } from '../../renderer/create-renderer.ts';
import { formatDiagnostic, UsageError } from '../../errors/diagnostics.ts';
import { EXIT, count } from '../../tools/project/formats.ts';
import { oversized, unlessTooDeep } from '../../tools/project/read.ts';
import { obstacleAt, isOwnOutput, refuseObstacles } from '../../files/own-output.ts';
import { ConfidentialFiles } from '../../tools/build/confidential.ts';
import { Copies } from '../../tools/build/copies.ts';
import { pageCompiler } from '../../tools/build/markdown.ts';
import { imagesShown, removeUnused } from '../../tools/build/old-images.ts';
import { htmlName, listSources } from '../../tools/build/sources.ts';
import { pageHtml } from '../../tools/build/template.ts';
import { defaultsFor } from '../../tools/project/defaults.ts';
import type { Arguments, Command } from '../command.ts';
import { Reporter } from '../reporter.ts';
import { RENDERER_FLAGS, rendererOptions } from '../shared-flags.ts';

/** Enough to keep the workers busy, and few enough to bound the memory. */
const PAGES_AT_ONCE = 24;

const usage = 'inkfence build SRC --out DIR';

async function run({ paths, flags }: Arguments): Promise<number> {
  const [source] = paths;
  const { out, 'on-error': onError } = flags;
  if (!source || paths.length > 1 || !out) throw new UsageError(`Give one folder and where to write it: ${usage}`);
  if (onError !== undefined && onError !== 'fail' && onError !== 'show') {
    throw new UsageError(`--on-error is "fail" or "show", not "${onError}".`);
  }
  const { pages, assets } = listSources(source, out);
  const targets = pages.map(({ name }) => join(out, htmlName(name)));
  const copies = new Copies(source, out, targets);
  refuseObstacles([
    ...pages.map(({ name }, i) =>
      obstacleAt(targets[i]!, (path) => isOwnOutput(path) || copies.isListed(htmlName(name))),
    ),
    ...copies.obstacles(assets),
  ]);
  // With no base, links to images are relative, so that pages also open from the disk.
  const pagesFolder = resolve(statSync(source).isDirectory() ? source : dirname(source));
  const imageFolder = resolve(out, 'inkfence');
  const options: Options = {
    ...rendererOptions(flags),
    ...(onError && { onError }),
    assets: { dir: imageFolder, url: 'inkfence/', pages: flags.base ? undefined : pagesFolder },
  };
  const renderer = createRenderer(options, defaultsFor(source));
  const reporter = new Reporter();
  const oldImages = imagesShown(targets, imageFolder);
  const confidential = new ConfidentialFiles();
  for (const { name } of assets) oldImages.delete(basename(name));
  const onResult = (result: RenderResult): void => {
    for (const { name } of result.images) oldImages.delete(name);
    confidential.record(result);
    reporter.record(result, { later: true });
  };
  const compile = pageCompiler({ renderer, onResult }, { base: renderer.settings.base });

  let failed = 0;
  try {
    const queue = pages.entries();
    const work = async (): Promise<void> => {
      for (const [i, { path, name }] of queue) {
        reporter.progress(`[${i + 1}/${pages.length}] ${name}`);
        const page =
          oversized(path, renderer.settings) ?? (await unlessTooDeep(path, renderer.settings, compile(path)));
        if (page && 'body' in page) {
          confidential.recordLinks(name, page.body, renderer.settings.base);
          mkdirSync(dirname(targets[i]!), { recursive: true });
          writeFileSync(targets[i]!, pageHtml(page));
        } else {
          if (page) console.error(formatDiagnostic(page));
          // An older copy would pass for this build's.
          rmSync(targets[i]!, { force: true });
          failed++;
        }
      }
    };
    await Promise.all(Array.from({ length: PAGES_AT_ONCE }, work));
    const withheld = assets.filter((file) => confidential.isWithheld(file));
    copies.write(
      assets.filter((file) => !withheld.includes(file)),
      withheld,
    );
    if (withheld.length > 0)
      console.log(
        `Not copied, as a diagram read them and they may hold secrets: ${withheld.map(({ name }) => name).join(', ')}. Link to one to publish it.`,
      );
    removeUnused(oldImages, imageFolder, out);
  } finally {
    reporter.flush();
    await renderer.close();
  }

  const seconds = `${(performance.now() / 1000).toFixed(1)} s`;
  if (failed > 0) {
    console.error(
      `Failed: ${failed} of ${count(pages.length, 'page')} not written. ${reporter.summary()} in ${seconds}.`,
    );
    return EXIT.wrongDiagram;
  }
  console.log(`Built ${count(pages.length, 'page')} with ${reporter.summary()} in ${seconds}.`);
  return EXIT.fine;
}

export default {
  usage,
  flags: {
    out: { value: 'DIR', short: 'o', help: 'Where to write the pages: SRC/a/b.md becomes DIR/a/b.html' },
    'on-error': { value: 'fail|show', help: 'Fail on a broken diagram (default), or show its error in the page' },
    ...RENDERER_FLAGS,
  },
  run,
} satisfies Command;
