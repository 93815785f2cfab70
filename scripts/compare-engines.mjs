// Draws the Mermaid corpus with both engines, and lists every label that one shows and the other lacks.
// Usage: node scripts/compare-engines.mjs [TEXT], where TEXT keeps only the files whose name holds it.
import { createRenderer } from '../dist/src/index.js';
import { findAll, visibleText } from '../dist/src/plugin.js';
import { installMermaidCli } from '../test/slow/peers.js';
import { exitWithoutCorpus, INVALID, readCorpus } from './lib/corpus.mjs';

exitWithoutCorpus('the comparison');
const diagrams = ['mermaid-real', 'mermaid-syntax']
  .flatMap(readCorpus)
  .filter(({ name }) => !INVALID.has(name) && name.includes(process.argv[2] ?? ''));
const root = installMermaidCli();
const engines = ['builtin', 'browser'];
const renderers = engines.map((engine) => createRenderer({ root, engine, cache: false }));

/** Each engine makes up its own ids for commits that have none. */
const MADE_UP = /^\d+-[\da-f]{7}$/;
const labelsOf = ({ figure }) =>
  findAll(figure, ({ name }) => name === 'text')
    .map(visibleText)
    .filter((label) => !MADE_UP.test(label));
const squeezed = (text) => text.normalize('NFKC').replace(/[\s\u200b]/g, '');

/** The engines break lines and order texts in their own ways, so a label counts as shown when its words are. */
function lacking(labels, others) {
  const shown = squeezed(others.join(''));
  return [...new Set(labels)].filter((label) => label.split(/\s+/).some((word) => !shown.includes(squeezed(word))));
}

function differences(results) {
  const failures = results.flatMap(({ ok, diagnostics }, index) =>
    ok ? [] : `${engines[index]} fails: ${diagnostics.find(({ severity }) => severity === 'error').message}`,
  );
  if (failures.length > 0) return failures;
  const labels = results.map(labelsOf);
  return engines.flatMap((engine, index) => {
    const own = lacking(labels[index], labels[1 - index]);
    return own.length > 0 ? `only ${engine}: ${own.map((label) => JSON.stringify(label)).join(', ')}` : [];
  });
}

let differing = 0;
for (const { name, source } of diagrams) {
  const found = differences(await Promise.all(renderers.map((one) => one.render({ lang: 'mermaid', source }))));
  if (found.length > 0) differing++;
  for (const line of found) console.log(`${name}: ${line}`);
}
await Promise.all(renderers.map((renderer) => renderer.close()));
console.log(`${diagrams.length - differing} of ${diagrams.length} diagrams show the same labels in both engines.`);
