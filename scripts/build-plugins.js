// What the build writes into dist beside the bundles.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { toJSONSchema } from 'zod';

export const SCRIPT_FONTS = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).devDependencies).filter(
  (name) => name.startsWith('@fontsource/noto-sans-'),
);

/** Two weights of each script's font, to measure with. Their whole packages would be thirty times the size. */
export const scriptFonts = () => ({
  name: 'script-fonts',
  generateBundle() {
    for (const name of SCRIPT_FONTS) {
      const script = name.split('-').at(-1);
      for (const weight of [400, 700]) {
        const source = readFileSync(`node_modules/${name}/files/noto-sans-${script}-${script}-${weight}-normal.woff`);
        this.emitFile({ type: 'asset', fileName: `fonts/${script}-${weight}.woff`, source });
      }
    }
  },
});

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

/** A hash of the code. It is in every cache key, so that two commits of one version number never share entries. */
export const buildStamp = () => ({
  name: 'build-stamp',
  generateBundle(_options, bundle) {
    const hash = createHash('sha256');
    for (const name of Object.keys(bundle).toSorted()) hash.update(bundle[name].code ?? '');
    const source = JSON.stringify({ version: manifestOf('.').version, hash: hash.digest('hex').slice(0, 16) });
    this.emitFile({ type: 'asset', fileName: 'build.json', source });
  },
});

/** The licences of the packages in a bundle, and of those that are `copied` beside it. */
export const bundledLicences = (fileName, copied = []) => ({
  name: 'bundled-licences',
  generateBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds);
    const folders = new Set(
      modules.flatMap((id) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? []),
    );
    const notices = [...folders, ...copied.map((name) => `node_modules/${name}`)].toSorted().map((folder) => {
      const { name, version, license } = manifestOf(folder);
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      const text = file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : `See https://spdx.org/licenses/${license}`;
      return `# ${name} ${version} (${license})\n\n${text}\n`;
    });
    this.emitFile({ type: 'asset', fileName, source: notices.join('\n') });
  },
});

/** A JSON Schema for each language that has a schema.ts, for editors. */
export const jsonSchemas = () => ({
  name: 'json-schemas',
  async writeBundle(_options, bundle) {
    mkdirSync('dist/schemas', { recursive: true });
    for (const name of Object.keys(bundle).filter((one) => one.startsWith('plugins/'))) {
      const { schema } = await import(pathToFileURL(`dist/${name}`));
      const json = JSON.stringify(toJSONSchema(schema, { io: 'input', target: 'draft-7' }), undefined, 2);
      writeFileSync(`dist/schemas/${name.split('/')[1]}.json`, `${json}\n`);
    }
  },
});
