import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRenderer } from 'inkfence';
import { describe, expect, it, vi } from 'vitest';
import { cliProject } from '../support/cli.js';
import { fence, project, rawSvg } from '../support/pages.js';

const BLOCK = { lang: 'raw', source: '<text y="20">kept</text><script/>' };

function setUp(files) {
  const root = project(files);
  const draw = vi.fn(rawSvg.draw);
  const renderer = ({ version = '1', ...options } = {}) =>
    createRenderer({ root, languages: [{ ...rawSvg, version, draw }], ...options });
  return { root, draw, renderer, folder: join(root, 'node_modules/.cache/inkfence') };
}

it('serves the same bytes from disk, and replays warnings at the new place', async () => {
  const { draw, renderer, folder } = setUp();
  const cold = await renderer().render({ ...BLOCK, line: 1 });
  const warm = await renderer().render({ ...BLOCK, line: 40 });
  expect(draw).toHaveBeenCalledTimes(1);
  expect(readdirSync(folder)).toHaveLength(1);
  expect(warm).toMatchObject({
    cached: true,
    html: cold.html,
    styles: cold.styles,
    diagnostics: [{ line: 41, severity: 'warning' }],
  });
});

it.each([
  ['source', {}, { source: '<g/>' }],
  ['title', {}, { meta: 'title=A' }],
  ['theme', { theme: { accent: 'red' } }, {}],
  ['base', { base: '/docs/' }, {}],
  ['engine version', { version: '2' }, {}],
])('misses when the %s changes', async (_name, options, change) => {
  const { renderer } = setUp();
  await renderer().render(BLOCK);
  expect((await renderer(options).render({ ...BLOCK, ...change })).cached).toBe(false);
});

it('misses when an included file changes', async () => {
  const { root, renderer } = setUp({ 'a.svg': '<text>old</text>' });
  const block = { lang: 'raw', source: '', meta: 'file=a.svg' };
  const kept = renderer();
  await kept.render(block);
  writeFileSync(join(root, 'a.svg'), '<text>new</text>');
  expect(await kept.render(block)).toMatchObject({
    html: expect.stringContaining('new'),
    files: [join(root, 'a.svg')],
  });
});

it.each([
  ['cut short', (text) => text.slice(0, -20)],
  ['altered', (text) => text.replaceAll('kept', 'lost')],
  ['empty', () => ''],
])('treats an entry that is %s as a miss', async (_name, damage) => {
  const { renderer, folder } = setUp();
  const { html } = await renderer().render(BLOCK);
  const entry = join(folder, readdirSync(folder)[0]);
  writeFileSync(entry, damage(readFileSync(entry, 'utf8')));
  expect(await renderer().render(BLOCK)).toMatchObject({ cached: false, html });
});

it('draws equal diagrams in flight once', async () => {
  const { draw, renderer } = setUp();
  const shared = renderer({ cache: false });
  await Promise.all([1, 2, 3].map(() => shared.render(BLOCK)));
  expect(draw).toHaveBeenCalledTimes(1);
});

it('warns once and carries on when the folder cannot be written', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const renderer = setUp({ blocked: 'a file' }).renderer({ cache: 'blocked/cache' });
  expect((await renderer.render(BLOCK)).ok && (await renderer.render({ ...BLOCK, source: '<g/>' })).ok).toBe(true);
  expect(warn).toHaveBeenCalledTimes(1);
  warn.mockRestore();
});

describe('the key', () => {
  const language = (name, label) => `{ name: '${name}', version: '1', draw: () => ({ kind: 'Own', svg: {
    name: 'svg', attrs: { viewBox: '0 0 99 40' }, children: [{ name: 'text', attrs: { y: '20' }, children: [${label}] }] } }) }`;
  const drawn = (site) => (site.run('build a.md --out site'), site.read('site/a.html'));

  it('tells a language of the site from the built-in one of its name', () => {
    const site = cliProject({
      'a.md': fence('steps', 'Built'),
      'own.mjs': `export default ${language('steps', '"Own"')}`,
    });
    expect(drawn(site)).toContain('>Built<');
    site.write('inkfence.config.json', '{ "languages": ["./own.mjs"] }');
    expect(drawn(site)).toContain('>Own<');
  });

  it('covers the modules that a language imports', () => {
    const site = cliProject({
      'a.md': fence('own', 'a'),
      'inkfence.config.json': '{ "languages": ["./own.mjs"] }',
      'own.mjs': `import word from './word.mjs'; export default ${language('own', 'word')}`,
    });
    for (const word of ['One', 'Two']) {
      site.write('word.mjs', `export default '${word}'`);
      expect(drawn(site)).toContain(`>${word}<`);
    }
  });

  it('covers the file that defines a language given as an object', () => {
    const site = cliProject();
    for (const word of ['One', 'Two']) {
      site.write(
        'main.mjs',
        `import { createRenderer, defineLanguage } from '${pathToFileURL('dist/src/index.js')}';
        const word = '${word}';
        const languages = [defineLanguage(${language('own', 'word')})];
        console.log((await createRenderer({ languages }).render({ lang: 'own', source: 'a' })).html);`,
      );
      expect(String(execFileSync(process.execPath, ['main.mjs'], { cwd: site.path('.') }))).toContain(`>${word}<`);
    }
  });

  it('covers an icon set that is edited without a new version', async () => {
    const folder = 'node_modules/@iconify-json/own';
    const root = project({ [`${folder}/package.json`]: '{ "version": "1.0.0" }' });
    const renderer = createRenderer({ root });
    for (const radius of [5, 7]) {
      const icons = { dot: { body: `<circle r="${radius}" fill="currentColor"/>` } };
      writeFileSync(join(root, folder, 'icons.json'), JSON.stringify({ icons }));
      expect(await renderer.render({ lang: 'graph', source: 'nodes: [{ id: a, icon: "own:dot" }]' })).toMatchObject({
        html: expect.stringContaining(`r="${radius}"`),
        files: [join(root, folder, 'icons.json')],
      });
    }
  });
});
