// Each build is a process of its own, as the pool counts what its process has drawn.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { project } from './support/pages.js';

/** It tells where it ran by a warning. */
const LANGUAGE = `import { threadId } from 'node:worker_threads';
export default {
  name: 'moody',
  version: '1',
  draw(source, { warn }) {
    if (source === 'spins') for (;;);
    if (source === 'exits') process.exit(3);
    if (source === 'is killed' && threadId === 0) process.kill(process.pid, 'SIGKILL');
    if (source === 'eats') for (const kept = []; ; ) kept.push(Array.from({ length: 1e5 }, Math.random));
    if (source === 'lingers') setInterval(() => {}, 1000);
    warn({ message: process.pid + ' ' + threadId, hint: '' });
    const text = { name: 'text', attrs: { y: '20' }, children: [source] };
    return { kind: 'Picture', svg: { name: 'svg', attrs: { viewBox: '0 0 99 99' }, children: [text] } };
  },
};`;

const many = (count, lang = 'moody') =>
  Array.from({ length: count }, (_, i) => ({
    lang,
    source: lang === 'moody' ? `n${i}` : `flowchart LR\n a --> n${i}`,
  }));

async function build(blocks, options = {}, before = '') {
  const settings = { cache: false, languages: ['./moody.mjs'], workers: 2, ...options };
  const script = `${before}
    const { createRenderer } = await import(${JSON.stringify(pathToFileURL('dist/src/index.js'))});
    const renderer = createRenderer(${JSON.stringify(settings)});
    const results = await Promise.all(${JSON.stringify(blocks)}.map((block) => renderer.render(block)));
    console.log(JSON.stringify(results.map(({ ok, html, diagnostics }) => ({ ok, html, ...diagnostics[0] }))));`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], {
    cwd: project({ 'moody.mjs': LANGUAGE }),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  // Workers share its output, so that ends only when they all have.
  const [output] = await Promise.all([text(child.stdout), once(child, 'close')]);
  const results = JSON.parse(output);
  const places = [...new Set(results.filter(({ ok }) => ok).map(({ message }) => message))];
  const processes = places.map((place) => Number.parseInt(place)).filter((pid) => pid !== child.pid);
  return { results, places, processes, pid: child.pid };
}

const hasEagerOptimiser = Number.parseInt(process.versions.node) < 23;

it('draws a small site in one thread', async () => {
  const { places, pid } = await build(many(30));
  expect(places).toEqual([`${pid} 1`]);
});

describe('a large build', () => {
  it('uses as many workers as it may, and leaves none behind', async () => {
    const { places, processes } = await build([{ lang: 'moody', source: 'lingers' }, ...many(200)]);
    expect(places).toHaveLength(2);
    expect(processes).toHaveLength(hasEagerOptimiser ? 2 : 0);
  });

  it('gives the bytes that the main thread gives', async () => {
    const blocks = many(60, 'mermaid');
    const [pooled, alone] = [await build(blocks), await build(blocks, { workers: false })];
    expect(pooled.results.every(({ ok }) => ok)).toBe(true);
    expect(pooled.results).toEqual(alone.results);
  });

  it.each([
    ['spins', ['limit/drawSeconds'], { drawSeconds: 3 }],
    ['exits', ['moody/crash'], {}],
    ['eats', ['limit/drawMegabytes'], { drawMegabytes: 64 }],
    ['is killed', [], {}],
  ])('draws all the others when an engine %s', async (source, errors, limits) => {
    const { results } = await build(many(80).with(5, { lang: 'moody', source }), { limits });
    expect(results.filter(({ ok }) => !ok).map(({ ruleId }) => ruleId)).toEqual(errors);
    expect(results[5].ok).toBe(errors.length === 0);
  });

  it('makes do with threads where no process can be started', async () => {
    const { results, processes } = await build(many(80), {}, `process.execPath = '/no/such/node';`);
    expect(results.filter(({ ok }) => ok)).toHaveLength(80);
    expect(processes).toEqual([]);
  });
});
