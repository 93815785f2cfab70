import { join } from 'node:path';
import { INVALID, readCorpus, writePages } from '../../scripts/lib/corpus.mjs';

/** One run of each, as they are long. A comment makes each copy of a corpus diagram a distinct one. */
export default function scale({ folder, pipeline, run }) {
  const corpus = readCorpus('mermaid-real').filter(({ name }) => !INVALID.has(name));
  const [small, large] = [1000, 10_000].map((count) => {
    const diagrams = Array.from({ length: count }, (_, i) => {
      const diagram = corpus[i % corpus.length];
      return { ...diagram, source: `${diagram.source.trimEnd()}\n%% ${i}` };
    });
    const source = join(folder, `src-${count}`);
    writePages(diagrams, source, 5);
    const start = performance.now();
    const report = run(pipeline('inkfence', source, { cache: join(folder, `cache-${count}`) }));
    return { seconds: (performance.now() - start) / 1000, ...JSON.parse(report) };
  });
  return [
    { label: '1,000 distinct diagrams', value: small.seconds, unit: 's' },
    { label: '10,000 distinct diagrams', value: large.seconds, unit: 's' },
    { label: '  against 1,000', value: large.seconds / small.seconds, unit: '×', limit: 11 },
    { label: '  peak memory', value: large.peakMegabytes, unit: 'MB', limit: 1000 },
  ];
}
