import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, INVALID, readCorpus, writePages } from '../scripts/lib/corpus.mjs';

const PER_PAGE = 5;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** What a scenario works with. `folder` is its own, and is removed afterwards. */
export function helpers(folder, runs) {
  const run = (args) => execFileSync(process.execPath, args, { cwd: folder, stdio: 'pipe', maxBuffer: 2 ** 28 });
  return {
    folder,
    run,

    /** Writes the valid diagrams of a corpus folder as a site. `build` is the command that builds it. */
    site(corpus) {
      const diagrams = readCorpus(corpus).filter(({ name }) => !INVALID.has(name));
      const [source, out, cache] = ['src', 'out', 'cache'].map((name) => join(folder, name));
      const pages = [...writePages(diagrams, source, PER_PAGE).keys()].map((name) => join(out, `${name}.html`));
      return { diagrams, pages, cache, build: [CLI, 'build', source, '--out', out, '--cache', cache] };
    },

    /** The median seconds of each `{ args, before? }`. They take turns, so that a busy machine slows all alike. */
    time(...commands) {
      const times = commands.map(() => []);
      for (let round = 0; round < runs; round++) {
        for (const [i, { args, before }] of commands.entries()) {
          before?.();
          const start = performance.now();
          run(args);
          times[i].push((performance.now() - start) / 1000);
        }
      }
      return times.map(median);
    },
  };
}
