// Joins the compiled modules into few files, since loading each one costs a site about a millisecond. Entries keep
// their paths. What they share goes to dist/src/chunks, which is as deep as src/node: see src/node/dist.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { build } from 'rolldown';

const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const published = [...Object.values(exports).map((entry) => entry.default), ...Object.values(bin)].filter((path) =>
  path?.includes('dist/src/'),
);
// Loaded by their paths. The browser is one of them so that tests can reach the one that a build uses.
const foundByPath = ['worker', 'node/browser', 'action/main', 'adapters/bundler/remark', 'adapters/bundler/loader'].map(
  (name) => `dist/src/${name}.js`,
);

const names = [...published, ...foundByPath].map((path) => path.slice(path.indexOf('src/'), -3));
// Next must find its 'use client' module as it was written.
const input = Object.fromEntries(
  names.filter((name) => !name.endsWith('next-client')).map((name) => [name, `${name}.ts`]),
);
const options = {
  input,
  platform: 'node',
  external: (id) => !/^(\.|src\/)/.test(id) && !isAbsolute(id),
  treeshake: { moduleSideEffects: false },
  // The worker imports at once what the main thread imports late.
  checks: { ineffectiveDynamicImport: false },
  preserveEntrySignatures: 'allow-extension',
};
const output = {
  dir: 'dist',
  chunkFileNames: 'src/chunks/[name]-[hash].js',
  paths: { 'puppeteer-core': '../../vendor/puppeteer-core.js' },
};

/** The modules that are loaded before an entry can run, less the entries themselves. */
function loadedWith(chunks, entry) {
  const reached = new Set([`${entry}.js`]);
  for (const name of reached) for (const other of chunks.get(name)?.imports ?? []) reached.add(other);
  const entries = new Set(Object.values(input).map((path) => resolve(path)));
  return new Set([...reached].flatMap((name) => chunks.get(name)?.moduleIds ?? []).filter((id) => !entries.has(id)));
}

// A first pass shows what a site loads at its start, what a drawing thread loads, and what both do. Each is one file.
const first = await build({ ...options, output, write: false });
const chunks = new Map(first.output.map((chunk) => [chunk.fileName, chunk]));
const [atStart, toDraw] = ['src/adapters/remark', 'src/worker'].map((entry) => loadedWith(chunks, entry));
// The main thread hands out jobs with these, and must not get the whole of `draw` with them.
const handOut = first.output.find(({ facadeModuleId }) => facadeModuleId === resolve('src/core/workers.ts'));
const toHandOut = loadedWith(chunks, handOut.fileName.slice(0, -3));
const groups = [
  { name: 'shared', priority: 3, test: (id) => atStart.has(id) && toDraw.has(id) },
  { name: 'start', priority: 2, test: (id) => atStart.has(id) },
  { name: 'draw', priority: 1, test: (id) => toDraw.has(id) && !toHandOut.has(id) },
];
await build({ ...options, output: { ...output, codeSplitting: { groups, includeDependenciesRecursively: false } } });
writeFileSync(
  'dist/.npmignore',
  ['/plugins/**/*.js', '/src/**/*.js', '!/src/chunks/*', ...names.map((name) => `!/${name}.js`)].join('\n'),
);
