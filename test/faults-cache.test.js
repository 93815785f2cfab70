import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRenderer } from 'inkfence';
import { beforeAll, expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { fence, project, rawSvg } from './support/pages.js';

const CLI = resolve(manifest.bin.inkfence);
const NAMES = ['a', 'b', 'c', 'd'];
const PAGES = Object.fromEntries(
  NAMES.map((name) => [`docs/${name}.md`, fence('concept', `bar | Page ${name} | One: 1 | Two: 2`)]),
);

/** Changes what a write into the cache does. Permissions would not stop root, and a test cannot fill a disk. */
const disk = (onWrite) => `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  const write = fs.writeFileSync;
  let count = 0;
  const fail = (code) => { throw Object.assign(new Error(code), { code }); };
  fs.writeFileSync = (path, text) => {
    if (String(path).includes('kept')) { count++; ${onWrite} }
    write(path, text);
  };
  syncBuiltinESMExports();`;

function run(cwd, args, fault) {
  if (fault) writeFileSync(join(cwd, 'disk.mjs'), disk(fault));
  const flags = fault ? ['--import', pathToFileURL(join(cwd, 'disk.mjs')).href] : [];
  return new Promise((done) => {
    execFile(process.execPath, [...flags, CLI, ...args, '--cache', 'kept'], { cwd }, (error, stdout, stderr) =>
      done({ status: error ? (error.signal ?? error.code) : 0, stdout, stderr }),
    );
  });
}

async function build(cwd, { out = 'out', fault } = {}) {
  const result = await run(cwd, ['build', 'docs', '--out', out], fault);
  const pages = result.status === 0 && NAMES.map((name) => readFileSync(join(cwd, out, `${name}.html`), 'utf8'));
  return { ...result, pages };
}

const entries = (root) => readdirSync(join(root, 'kept')).map((name) => join(root, 'kept', name));
const bytesIn = (root) => entries(root).reduce((sum, path) => sum + statSync(path).size, 0);
const age = (path, days) => utimesSync(path, new Date(), new Date(Date.now() - days * 86_400_000));

/** What a build with an empty cache and a sound disk gives. */
let pages;
beforeAll(async () => {
  const root = mkdtempSync(join(tmpdir(), 'inkfence-'));
  mkdirSync(join(root, 'docs'));
  for (const [name, text] of Object.entries(PAGES)) writeFileSync(join(root, name), text);
  ({ pages } = await build(root));
  rmSync(root, { recursive: true });
  expect(pages[3]).toMatch(/<svg.*Page d/);
});

it('four builds at once share one cache', async () => {
  const root = project(PAGES);
  const builds = await Promise.all(NAMES.map((out) => build(root, { out })));
  expect(builds).toMatchObject(NAMES.map(() => ({ status: 0, stderr: '', pages })));
  expect(entries(root)).toHaveLength(4);
  expect(await build(root)).toMatchObject({ pages, stdout: expect.stringContaining('4 cached') });
});

it('a build killed in mid-write leaves a cache that serves', async () => {
  const root = project(PAGES);
  const fault = `if (count === 3) { write(path, text.slice(0, 500)); process.kill(process.pid, 'SIGKILL'); }`;
  expect((await build(root, { fault })).status).not.toBe(0);
  const [leftOver] = entries(root).filter((path) => path.endsWith('.tmp'));
  age(leftOver, 0.1);
  expect(await build(root)).toMatchObject({ pages, stderr: '', stdout: expect.stringContaining('2 cached') });
  expect(existsSync(leftOver)).toBe(false);
});

it('entries that are cut, altered or swapped are drawn again and mended', async () => {
  const root = project(PAGES);
  await build(root);
  const [cut, altered, swapped, whole] = entries(root);
  writeFileSync(cut, readFileSync(cut).subarray(0, 900));
  writeFileSync(altered, readFileSync(altered, 'utf8').replaceAll('One', 'Six'));
  cpSync(whole, swapped);
  expect(await build(root)).toMatchObject({ pages, stderr: '', stdout: expect.stringContaining('1 cached') });
  expect((await build(root)).stdout).toContain('4 cached');
});

it.each([
  ['read-only', 'EROFS', `fail('EROFS');`],
  ['full', 'ENOSPC', `write(path, text.slice(0, 500)); fail('ENOSPC');`],
])('a %s folder gives one warning and the right pages', async (_name, code, fault) => {
  const root = project(PAGES);
  const result = await build(root, { fault });
  expect(result).toMatchObject({ status: 0, pages });
  expect(result.stderr.trim().split('\n')).toEqual([expect.stringContaining(code)]);
  expect(entries(root)).toEqual([]);
});

it('caches of other checkouts merge by copying, also for diagrams that read files', async () => {
  const files = {
    'app/compose.yaml': 'include: [db.yaml]\nservices: { web: { image: nginx, depends_on: [db] } }',
    'app/db.yaml': 'services: { db: { image: postgres } }',
    'docs/flow.steps': 'Write -> Ship',
  };
  const blocks = [
    { lang: 'architecture', source: '', meta: 'file=../app/compose.yaml' },
    { lang: 'steps', source: '', meta: 'file=flow.steps' },
  ];
  const render = (root, block) =>
    createRenderer({ root, cache: 'kept' }).render({ ...block, file: join(root, 'docs/page.md') });
  const merged = project(files);
  const expected = [];
  for (const block of blocks) {
    const root = project(files);
    expected.push({ cached: true, ok: true, html: (await render(root, block)).html });
    cpSync(join(root, 'kept'), join(merged, 'kept'), { recursive: true });
  }
  expect(await Promise.all(blocks.map((block) => render(merged, block)))).toMatchObject(expected);
  writeFileSync(join(merged, 'app/db.yaml'), 'services: { db: { image: mysql } }');
  expect((await render(merged, blocks[0])).cached).toBe(false);
});

it('stays under its size limit, and keeps what was used last', async () => {
  const root = project();
  const renderer = createRenderer({ root, cache: 'kept', cacheMegabytes: 0.02, languages: [rawSvg] });
  const render = (i) => renderer.render({ lang: 'raw', source: `<text y="20">${i}</text>` });
  await render('favourite');
  for (let i = 0; i < 60; i++) {
    for (const path of entries(root)) age(path, 2);
    expect((await render('favourite')).cached).toBe(true);
    await render(i);
    expect(bytesIn(root)).toBeLessThanOrEqual(20_000);
  }
  expect(entries(root).length).toBeLessThan(60);
  expect(bytesIn(root)).toBeGreaterThan(10_000);
});

it('`inkfence cache` shows the size, prunes and clears, and touches nothing else', async () => {
  const names = [...'abc'].map((digit) => digit.repeat(32));
  const root = project({
    ...Object.fromEntries(names.map((name) => [`kept/${name}`, 'x'.repeat(1e6)])),
    'kept/notes.txt': 'mine',
  });
  for (const [i, days] of [40, 5, 0].entries()) age(join(root, 'kept', names[i]), days);
  const cache = (...args) => run(root, ['cache', ...args]);
  expect((await cache()).stdout).toMatch(/^kept: 3 entries, 3\.0 MB of \d+ MB/);
  expect((await cache('prune')).stdout).toContain('Removed 1 entry');
  await cache('prune', '--max-size', '1.5');
  expect(readdirSync(join(root, 'kept'))).toEqual([names[2], 'notes.txt']);
  await cache('clear');
  expect(readdirSync(join(root, 'kept'))).toEqual(['notes.txt']);
  expect(await cache('prun')).toMatchObject({ status: 2, stderr: expect.stringContaining('"prune"') });
});
