import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { globbySync } from 'globby';
import { defineConfig } from 'rolldown';
import { buildStamp, bundledLicences, jsonSchemas, SCRIPT_FONTS, scriptFonts } from './scripts/build-plugins.js';

const { exports, bin, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const published = [
  ...Object.values(exports).flatMap((entry) => [entry.default, entry['react-server']]),
  ...Object.values(bin),
]
  .filter((path) => path?.includes('dist/src/'))
  .map((path) => path.replace(/^.*?dist\/|\.js$/g, ''));
const hostModules = [
  'bundler/remark',
  'bundler/loader',
  'markdown-it/thread',
  'next/empty-loader',
  'next/fumadocs-config',
  'next/fumadocs-loader',
  'next/nextra-content',
  'next/nextra-loader',
];
const loadedByPath = ['src/worker/main', 'src/action/main', ...hostModules.map((name) => `src/hosts/${name}`)];
const unpublished = ['scripts/internals', ...globbySync('plugins/*/schema.ts').map((path) => path.slice(0, -3))];

/**
 * puppeteer-core installs to 56 MB, of which capturing needs under two, so it is bundled. These parts of it are not needed.
 * proxy-agent also brings in `import.meta.dirname`, which the loader of a Docusaurus config cannot run.
 */
const UNUSED = /^(@puppeteer\/browsers\/.*CLI|proxy-agent|extract-zip|tar-fs|yargs|bufferutil|utf-8-validate)/;

const RENDERER = [
  'renderer/create-renderer',
  'hosts/unified/draw-in-mdast',
  'hosts/unified/fail-page',
  // The dispatcher shares this with the plugin API, and would otherwise load that whole chunk for it.
  'errors/time-limit',
];
let rendererModules;

/** What every build loads. It stops at the plugin API, most of which is needed only to draw. */
function rendererChunk(id, graph) {
  if (!rendererModules) {
    rendererModules = new Set(RENDERER.map((name) => resolve(`src/${name}.ts`)));
    for (const importer of rendererModules)
      for (const imported of graph.getModuleInfo(importer)?.importedIds ?? [])
        if (imported !== resolve('src/plugin.ts')) rendererModules.add(imported);
  }
  return rendererModules.has(id) ? 'renderer' : null;
}

/** Node takes about a millisecond to load a file. So each of these is one chunk, with all that it imports. */
const CHUNKS = {
  'plugin-api': /src[\\/]plugin\.ts$/,
  'draw-job': /src[\\/]worker[\\/](draw-job|import-language)\.ts$/,
  mermaid: /plugins[\\/]mermaid[\\/](draw|types[\\/]flowchart[\\/]index)\.ts$/,
};

export default defineConfig([
  {
    input: Object.fromEntries([...published, ...loadedByPath, ...unpublished].map((name) => [name, `${name}.ts`])),
    platform: 'node',
    external: (id, importer) =>
      !importer?.includes('node_modules') &&
      ['inkfence', ...Object.keys(dependencies)].some((name) => `${id}/`.startsWith(`${name}/`)),
    treeshake: { moduleSideEffects: (id) => id.includes('node_modules') || id === 'inkfence/client' },
    // The worker imports at once what the main thread imports late.
    checks: { ineffectiveDynamicImport: false },
    // Next's 'use client' module is an entry by itself, so its directive stays.
    onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
    preserveEntrySignatures: 'allow-extension',
    plugins: [
      {
        name: 'unused',
        resolveId: (id) => (UNUSED.test(id) ? '\0unused' : null),
        load: (id) => (id === '\0unused' ? 'module.exports = {}' : null),
      },
      scriptFonts(),
      bundledLicences('LICENSES.txt', SCRIPT_FONTS),
      jsonSchemas(),
      buildStamp(),
    ],
    output: {
      dir: 'dist',
      cleanDir: true,
      comments: false,
      chunkFileNames: 'src/chunks/[name]-[hash].js',
      codeSplitting: {
        groups: [
          { name: rendererChunk, debugName: 'renderer', includeDependenciesRecursively: false },
          ...Object.entries(CHUNKS).map(([name, test]) => ({ name, test })),
        ],
      },
    },
  },
  ...Object.entries({ client: 'main', 'client-core': 'core' }).map(([file, entry]) => ({
    input: `src/client/${entry}.ts`,
    transform: { target: 'es2021' },
    treeshake: { moduleSideEffects: () => true },
    output: { file: `dist/${file}.js`, format: 'iife', minify: true, comments: false },
  })),
  {
    input: 'src/tools/preview/editor/main.ts',
    plugins: [bundledLicences('editor.LICENSES.txt')],
    output: { dir: 'dist', entryFileNames: 'editor.js', format: 'iife', minify: true },
  },
]);
