import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI, INVALID, readCorpus, writePages } from '../scripts/lib/corpus.mjs';

const PER_PAGE = 5;
const PIPELINE = fileURLToPath(new URL('pipeline.mjs', import.meta.url));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** What a scenario works with. `folder` is its own, and is removed afterwards. */
export function helpers(folder, runs) {
  const run = (args, { node = process.execPath, ...options } = {}) =>
    execFileSync(node, args, { cwd: folder, stdio: 'pipe', maxBuffer: 2 ** 28, ...options });
  return {
    folder,
    run,

    /** The command that builds a folder of pages through unified, with a plugin or with none. */
    pipeline: (plugin, source, settings = {}) => [
      PIPELINE,
      plugin,
      source,
      join(folder, plugin),
      JSON.stringify(settings),
    ],

    /** Writes the valid diagrams of a corpus folder as a site. `build` is the command that builds it. */
    site(corpus) {
      const diagrams = readCorpus(corpus).filter(({ name }) => !INVALID.has(name));
      const [source, out, cache] = ['src', 'out', 'cache'].map((name) => join(folder, name));
      const pages = [...writePages(diagrams, source, PER_PAGE).keys()].map((name) => join(out, `${name}.html`));
      return { diagrams, pages, source, cache, build: [CLI, 'build', source, '--out', out, '--cache', cache] };
    },

    /** The median seconds of each `{ args, options?, before?, maxRuns? }`. They take turns, so that a busy machine slows all alike. */
    time(...commands) {
      const times = commands.map(() => []);
      for (let round = 0; round < runs; round++) {
        for (const [i, { args, options, before, maxRuns = runs }] of commands.entries()) {
          if (round >= maxRuns) continue;
          before?.();
          const start = performance.now();
          run(args, options);
          times[i].push((performance.now() - start) / 1000);
        }
      }
      return times.map(median);
    },
  };
}
