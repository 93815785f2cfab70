import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRenderer } from 'inkfence';
import { expect, it, vi } from 'vitest';
import { project, rawSvg } from './support/pages.js';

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
