import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { INVALID, readCorpus, writePages } from '../../scripts/lib/corpus.mjs';

const SAMPLE_MS = 250;

/** The memory of a process and of the workers that are its children. */
async function megabytesOf(pid) {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const rows = stdout.split('\n').map((row) => row.trim().split(/\s+/).map(Number));
  return (
    rows.reduce((sum, [own, parent, kilobytes]) => sum + (own === pid || parent === pid ? kilobytes : 0), 0) / 1000
  );
}

async function watch(args, cwd) {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: 'inherit' });
  const samples = [];
  const timer = setInterval(() => samples.push(megabytesOf(child.pid)), SAMPLE_MS);
  const [status] = await once(child, 'close');
  clearInterval(timer);
  if (status !== 0) throw new Error(`The build ended with status ${status}.`);
  return { seconds: (performance.now() - start) / 1000, peakMegabytes: Math.max(...(await Promise.all(samples))) };
}

/** One run of each, as they are long. A comment makes each copy of a corpus diagram a distinct one. */
export default async function scale({ folder, pipeline }) {
  const corpus = readCorpus('mermaid-real').filter(({ name }) => !INVALID.has(name));
  const build = (count) => {
    const diagrams = Array.from({ length: count }, (_, i) => {
      const diagram = corpus[i % corpus.length];
      return { ...diagram, source: `${diagram.source.trimEnd()}\n%% ${i}` };
    });
    const source = join(folder, `src-${count}`);
    writePages(diagrams, source, 5);
    return watch(pipeline('inkfence', source, { cache: join(folder, `cache-${count}`) }), folder);
  };
  const [small, large] = [await build(1000), await build(10_000)];
  return [
    { label: '1,000 distinct diagrams', value: small.seconds, unit: 's' },
    { label: '10,000 distinct diagrams', value: large.seconds, unit: 's' },
    { label: '  against 1,000', value: large.seconds / small.seconds, unit: '×', limit: 11 },
    { label: '  peak memory, with workers', value: large.peakMegabytes, unit: 'MB', limit: 1000 },
  ];
}
