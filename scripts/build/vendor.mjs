// puppeteer-core installs to 56 MB, of which capturing needs two. So the package carries those, with their licences.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { metafile } = await build({
  stdin: { contents: "export { default } from 'puppeteer-core';", resolveDir: '.' },
  outfile: 'dist/vendor/puppeteer-core.js',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  metafile: true,
  // For downloading a browser, and optional add-ons.
  external: ['extract-zip', 'tar-fs', 'yargs', 'bufferutil', 'utf-8-validate'],
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});

const folders = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const notices = [...folders].toSorted().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `# ${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `See https://spdx.org/licenses/${license}`}\n`;
});
writeFileSync('dist/vendor/LICENSES.txt', notices.join('\n'));
