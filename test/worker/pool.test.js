// Each build is a process of its own, as the pool counts what its process has drawn.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { project } from '../support/pages.js';

const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const flows = (count) => list(count, (i) => ({ lang: 'mermaid', source: `flowchart LR\n a --> n${i}` }));
const byElk = (edges) => ({ lang: 'mermaid', source: `flowchart-elk TD\n${edges.join('\n')}` });
const TANGLE = byElk(list(2900, (i) => `n${(i * 7) % 401} --> n${(i * i) % 397}`));
/** One line, so that no count of lines refuses it before the engine has it. */
const hungry = (length) => ({ lang: 'mermaid', source: `flowchart LR\n a${'-->a'.repeat(length / 4)}` });
const LITTLE_MEMORY = { limits: { drawMegabytes: 48, drawSeconds: 50, edges: 1e7 } };
const OWN = `export default { name: 'own', version: '1', draw: () => {
  console.error('Drawn in ' + process.env.TZ);
  return { kind: 'Picture', svg: { name: 'svg', attrs: { viewBox: '0 0 9 9' }, children: [] } };
} };`;
/** It never answers, or first works until the host's clock has run for twice the limit. */
const SLOW = `import { existsSync } from 'node:fs';
import own from './own.mjs';
export default { ...own, name: 'slow', async draw(source) {
  if (source === 'hang') await new Promise(() => {});
  while (!existsSync('late'));
  return own.draw();
} };`;

/** Gives the results, and the processes that were started. */
async function build(blocks, options = {}, before = '') {
  const root = project({ 'own.mjs': OWN, 'slow.mjs': SLOW, 'blocks.json': JSON.stringify(blocks) });
  const script = `
    const children = [];
    const { subscribe } = await import('node:diagnostics_channel');
    subscribe('child_process', (started) => children.push(started.process));
    ${before}
    const { createRenderer } = await import(${JSON.stringify(pathToFileURL('dist/src/index.js'))});
    const renderer = createRenderer(${JSON.stringify({ cache: false, workers: 2, ...options })});
    const blocks = JSON.parse((await import('node:fs')).readFileSync('blocks.json', 'utf8'));
    const results = await Promise.all(blocks.map((block) => renderer.render(block)));
    console.log(JSON.stringify({
      pages: results.map(({ html }) => html),
      errors: results.flatMap(({ ok, diagnostics }, i) => (ok ? [] : [[i, diagnostics[0].ruleId]])),
      isClosed: (await renderer.close(), children.every((child) => !child.connected)),
      processes: children.flatMap(({ pid }) => pid ?? []),
    }));`;
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    cwd: root,
    maxBuffer: 2 ** 24,
  });
  return { ...JSON.parse(stdout), stderr };
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container, nobody may collect a process that has ended.
    return !(existsSync('/proc') && readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z '));
  } catch {
    return false;
  }
}

it('draws a small site in one worker, which `close` ends', async () => {
  expect(await build(flows(30))).toMatchObject({ errors: [], processes: [expect.any(Number)], isClosed: true });
});

it('survives a source that fills the memory at once', async () => {
  expect(await build([hungry(4_000_000), ...flows(1)], LITTLE_MEMORY)).toMatchObject({
    errors: [[0, 'limit/drawMegabytes']],
    stderr: '',
  });
});

it.skipIf(process.platform === 'win32')('does not count the time in which a worker is paused', async () => {
  const before = `subscribe('child_process', (one) => one.process.once('message', () => {
    one.process.kill('SIGSTOP');
    setTimeout(() => one.process.kill('SIGCONT'), 6000);
  }));`;
  expect(await build(flows(12), { limits: { drawSeconds: 4 } }, before)).toMatchObject({ errors: [] });
});

it('ends a worker that has stopped using the CPU, and none that is only slow', async () => {
  // The host's seconds pass 50 times as fast, which is how they look from a worker with 2% of a core.
  const before = `const [every, { writeFileSync }] = [setInterval, await import('node:fs')];
    globalThis.setInterval = (tick, ms) => every(tick, ms / 50);
    let seconds = 0;
    setInterval(() => ++seconds === 2 * 8 * 20 && writeFileSync('late', ''), 1000).unref();`;
  const blocks = ['work', 'hang', 'work'].map((source, i) => ({ lang: 'slow', source, meta: `title=${i}` }));
  expect(await build(blocks, { languages: ['./slow.mjs'], limits: { drawSeconds: 20 } }, before)).toMatchObject({
    errors: [[1, 'limit/drawSeconds']],
    stderr: 'Drawn in UTC\n'.repeat(2),
  });
});

it('takes a time limit too large for a timer', async () => {
  const blocks = [...flows(1), { lang: 'dot', source: 'graph { a }', meta: 'format=png' }];
  for (const workers of [true, false])
    expect(await build(blocks, { workers, limits: { drawSeconds: 1e12, captureSeconds: 1e12 } })).toMatchObject({
      errors: [],
      stderr: '',
    });
});

it('draws a Gantt chart alike in every time zone, also with `workers: false`', async () => {
  const blocks = [
    { lang: 'mermaid', source: 'gantt\n dateFormat YYYY-MM-DD\n A : 2026-03-27, 4d\n B : 2026-10-24, 48h' },
  ];
  const { pages } = await build(blocks);
  for (const workers of [true, false])
    expect(await build(blocks, { workers }, `process.env.TZ = 'Europe/Berlin';`)).toMatchObject({ errors: [], pages });
});

describe('a large build', () => {
  it('uses as many workers as it may, gives the same bytes, and leaves nothing behind', async () => {
    const [pooled, alone] = [await build(flows(120)), await build(flows(120), { workers: false })];
    expect(pooled).toMatchObject({ errors: [], pages: alone.pages });
    expect(pooled.processes).toHaveLength(2);
    await vi.waitFor(() => expect(pooled.processes.filter(isRunning)).toEqual([]), 5000);
  });

  it('lets a language from a module print', async () => {
    const { errors, stderr } = await build([...flows(60), { lang: 'own', source: 'a' }], {
      languages: ['./own.mjs'],
    });
    expect({ errors, stderr }).toEqual({ errors: [], stderr: 'Drawn in UTC\n' });
  });

  it('gives each block its own diagram under `node --watch`, which talks on the same channel', async () => {
    const { errors, pages } = await build(flows(60), {}, `process.env.WATCH_REPORT_DEPENDENCIES = '1';`);
    expect(errors).toEqual([]);
    expect(pages.map((html) => />(n\d+)</.exec(html)[1])).toEqual(list(60, (i) => `n${i}`));
  });

  it('stops an engine that hangs, and draws all the others, a large one just before it too', async () => {
    const large = { ...byElk(['a --> b']), options: { alt: 'word '.repeat(200_000) } };
    const blocks = flows(60).with(4, large).with(5, TANGLE);
    const { errors, processes } = await build(blocks, { limits: { drawSeconds: 5 } });
    expect(errors).toEqual([[5, 'limit/drawSeconds']]);
    await vi.waitFor(() => expect(processes.filter(isRunning)).toEqual([]), 5000);
  });

  it('leaves no process behind when it is killed while an engine hangs', async () => {
    const before = `subscribe('child_process', (one) => one.process.once('message', () => setTimeout(() => {
      console.log(JSON.stringify(children.map(({ pid }) => pid)));
      process.kill(process.pid, 'SIGKILL');
    }, 3000)));`;
    const { stdout } = await build(flows(60).with(1, TANGLE), {}, before).catch((error) => error);
    const processes = JSON.parse(stdout);
    onTestFinished(() => processes.filter(isRunning).forEach((pid) => process.kill(pid, 'SIGKILL')));
    await vi.waitFor(() => expect(processes.filter(isRunning)).toEqual([]), 3000);
  });

  it('names the limit when an engine runs out of memory, and prints nothing else', async () => {
    expect(await build(flows(60).with(5, hungry(900_000)), LITTLE_MEMORY)).toMatchObject({
      errors: [[5, 'limit/drawMegabytes']],
      stderr: '',
    });
  });

  it.each([
    [
      'is killed from outside',
      `subscribe('child_process', (one) => children.length === 1 && one.process.once('message', () => one.process.kill('SIGKILL')));`,
    ],
    ['cannot be started', `process.execPath = '/no/such/node';`],
  ])('goes on when a worker %s', async (_name, before) => {
    expect(await build(flows(80), {}, before)).toMatchObject({ errors: [] });
  });
});
