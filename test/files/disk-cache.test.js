import { execFile, spawnSync } from 'node:child_process';
import {
  chmodSync,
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
import { beforeAll, describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { fence, project, rawSvg } from '../support/pages.js';

const CLI = resolve(manifest.bin.inkfence);
const NOBODY = 65_534;
const NAMES = ['a', 'b', 'c', 'd'];
const PAGES = Object.fromEntries(
  NAMES.map((name) => [`docs/${name}.md`, fence('concept', `bar | Page ${name} | One: 1 | Two: 2`)]),
);

/** Changes what a write into the cache does, for faults that cannot be had on every system, or at a chosen moment. */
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

/** `first` is a module to run before the command, and `under` a program that starts it. */
function run(cwd, args, { first, under = [] } = {}) {
  if (first) writeFileSync(join(cwd, 'first.mjs'), first);
  const flags = first ? ['--import', pathToFileURL(join(cwd, 'first.mjs')).href] : [];
  const [program, ...rest] = [...under, process.execPath, ...flags, CLI, ...args, '--cache', 'kept'];
  return new Promise((done) => {
    execFile(program, rest, { cwd }, (error, stdout, stderr) =>
      done({ status: error ? (error.signal ?? error.code) : 0, stdout, stderr }),
    );
  });
}

async function build(cwd, { out = 'out', fault, first = fault && disk(fault), under } = {}) {
  const result = await run(cwd, ['build', 'docs', '--out', out], { first, under });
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

describe.skipIf(process.platform === 'win32')('on a real disk', () => {
  const warnings = ({ stderr }) => stderr.trim().split('\n');

  // Permissions do not stop root, so it becomes another user, who must be able to read the checkout.
  const isShutOut = process.getuid?.() === 0 && spawnSync('test', ['-r', CLI], { uid: NOBODY }).status !== 0;

  it.skipIf(isShutOut)('a folder that may not be written gives one warning, and still serves what it has', async () => {
    const root = project({ 'docs/a.md': PAGES['docs/a.md'] });
    await run(root, ['build', 'docs', '--out', 'first']);
    for (const [name, text] of Object.entries(PAGES)) writeFileSync(join(root, name), text);
    chmodSync(root, 0o777);
    chmodSync(join(root, 'kept'), 0o555);
    const result = await build(root, { first: `if (process.getuid() === 0) process.setuid(${NOBODY});` });
    chmodSync(join(root, 'kept'), 0o755);
    expect(result).toMatchObject({ status: 0, pages, stdout: expect.stringContaining('1 cached') });
    expect(warnings(result)).toEqual([expect.stringContaining('EACCES')]);
  });

  it('a write that runs out of room gives one warning, and leaves no part of an entry', async () => {
    const root = project({ 'a.concept': 'bar | Page a | One: 1 | Two: 2' });
    const args = ['render', 'a.concept', '-o', '-'];
    // No file may pass one block, so the picture goes to a pipe.
    const result = await run(root, args, { under: ['sh', '-c', 'ulimit -f 1 && exec "$@"', 'sh'] });
    expect(warnings(result)).toEqual([expect.stringContaining('EFBIG')]);
    expect(entries(root)).toEqual([]);
    expect(result).toMatchObject({ status: 0, stdout: (await run(root, args)).stdout });
  });
});

it('a file in the place of the folder gives one warning and the right pages', async () => {
  const result = await build(project({ ...PAGES, kept: 'mine' }));
  expect(result).toMatchObject({ status: 0, pages, stderr: expect.stringMatching(/^.*cannot write the cache.*\n$/) });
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
  const OTHER_TOOLS = 'f'.repeat(32);
  const names = [...'abc'].map((digit) => digit.repeat(32));
  const root = project({
    ...Object.fromEntries(names.map((name) => [`kept/${name}`, `${name}\n{"picture":`.padEnd(1e6)])),
    [`kept/${OTHER_TOOLS}`]: 'mine',
    'kept/notes.txt': 'mine',
  });
  for (const [i, days] of [40, 5, 0].entries()) age(join(root, 'kept', names[i]), days);
  const cache = (...args) => run(root, ['cache', ...args]);
  expect((await cache()).stdout).toMatch(/^kept: 3 entries, 3\.0 MB of \d+ MB/);
  expect((await cache('prune')).stdout).toContain('Removed 1 entry');
  await cache('prune', '--max-size', '1.5');
  expect(readdirSync(join(root, 'kept'))).toEqual([names[2], OTHER_TOOLS, 'notes.txt']);
  expect(await cache('clear', '--days', '7')).toMatchObject({ status: 2, stderr: expect.stringContaining('prune') });
  await cache('clear');
  expect(readdirSync(join(root, 'kept'))).toEqual([OTHER_TOOLS, 'notes.txt']);
  expect(await cache('prun')).toMatchObject({ status: 2, stderr: expect.stringContaining('"prune"') });
});
