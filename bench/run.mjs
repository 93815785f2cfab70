// Runs the scenarios in bench/scenarios, or those named: npm run bench -- [NAME…] [--runs N] [--check]
// With --check, a missed target is exit code 1.
// A scenario's default export takes the helpers of support.mjs and returns rows of { label, value, unit, limit?, least? }.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { exitWithoutCorpus } from '../scripts/lib/corpus.mjs';
import { helpers } from './support.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '7' }, check: { type: 'boolean' } },
});
const all = readdirSync(new URL('scenarios', import.meta.url)).map((file) => basename(file, '.mjs'));
const runs = Number(values.runs);
if (!(runs >= 1) || positionals.some((name) => !all.includes(name))) {
  console.error(`Usage: npm run bench -- [${all.join('|')}]… [--runs N] [--check]`);
  process.exit(2);
}

exitWithoutCorpus('the benchmark');
console.log(`Node ${process.version}, ${availableParallelism()} cores. Times are medians of ${runs} whole processes.`);
for (const name of positionals.length > 0 ? positionals : all.toSorted()) {
  const folder = mkdtempSync(join(tmpdir(), 'inkfence-bench-'));
  try {
    const scenario = (await import(`./scenarios/${name}.mjs`)).default;
    console.log(`\n${name}`);
    for (const { label, value, unit, limit, least } of await scenario(helpers(folder, runs))) {
      const isOver = value > limit || value < least;
      const verdict =
        (limit ?? least) === undefined
          ? ''
          : `  ${isOver ? 'MISSES' : 'meets'} the target of ${limit ?? least} ${unit}`;
      console.log(`  ${label.padEnd(40)}${value.toFixed(2).padStart(8)} ${unit}${verdict}`);
      if (isOver && values.check) process.exitCode = 1;
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
