// No command replaces or deletes a file that inkfence did not write.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { cliProject } from '../support/cli.js';
import { fence } from '../support/pages.js';

const DOT = 'digraph { a -> b }';
const [GOOD, BROKEN] = [fence('dot', DOT), fence('dot', 'graph { a -> b }')];
const released = (name) => readFileSync(`fixtures/release/output/${name}`);
const unmarked = (name) => readFileSync(`fixtures/release/unmarked/${name}`);
const photo = PNG.sync.write(
  Object.assign(new PNG({ width: 8, height: 8 }), { data: Buffer.from(Array.from({ length: 256 }, (_, i) => i)) }),
);

function inRepository(files) {
  const site = cliProject(files);
  for (const args of ['init -q', '-c user.name=a -c user.email=a@example.com commit -q --allow-empty -m a'])
    execFileSync('git', args.split(' '), { cwd: site.path('.') });
  return site;
}

it.each([
  ['render a.excalidraw -o a.excalidraw', 'a.excalidraw', { 'a.excalidraw': released('a.excalidraw') }],
  [
    'render a.dot -o b.excalidraw',
    'b.excalidraw',
    { 'b.excalidraw': readFileSync('fixtures/excalidraw/shapes.excalidraw') },
  ],
  ['render a.dot -o logo.svg', 'logo.svg', { 'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' }],
  ['render a.dot -o photo.png', 'photo.png', { 'photo.png': photo }],
  ['render a.dot -o cat.gif', 'cat.gif', { 'cat.gif': 'GIF89a and so on' }],
  ['render a.dot -o shot.png', 'shot.png', { 'shot.png': readFileSync('fixtures/harm/png-heuristic/shot.png') }],
  ['diff HEAD -o page.md', 'page.md', { 'page.md': GOOD }],
  ['diff HEAD', 'inkfence-diff.html', { 'inkfence-diff.html': '<p>Mine' }],
  [
    'build docs --out .',
    'package.json',
    { 'docs/a.md': '[x](package.json)', 'docs/package.json': '{}', 'package.json': '{ "name": "mine" }' },
  ],
  ['build docs --out .', 'index.html', { 'docs/a.md': GOOD, 'docs/index.md': GOOD, 'index.html': '<p>Mine' }],
  ['build docs --out docs', 'about.html', { 'docs/about.md': BROKEN, 'docs/about.html': '<p>Mine' }],
  ['build docs --out site', 'a.html', { 'docs/a.md': GOOD, 'docs/a.html': '<p>Mine' }],
  ['build docs --out site', 'guide', { 'docs/a.md': GOOD, 'docs/guide/b.md': GOOD, 'site/guide': 'A file' }],
  ['build docs --out .', 'a.css', { 'docs/a.md': '[x](a.css)', 'docs/a.css': 'p{}', 'a.css': 'mine{}' }],
])('"%s" refuses to harm %s, and writes nothing', (line, name, files) => {
  const site = inRepository({ 'a.dot': DOT, ...files });
  const before = site.snapshot();
  expect(site.run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
  expect(site.snapshot()).toEqual(before);
});

it.skipIf(process.platform === 'win32')('looks through a symbolic link', () => {
  const site = cliProject({ 'a.dot': DOT, 'notes.txt': 'Mine' });
  symlinkSync('notes.txt', site.path('a.svg'));
  expect(site.run('render a.dot -o a.svg').status).toBe(2);
});

describe('an earlier output', () => {
  it.each(['a.svg', 'a.png', 'a.gif', 'a.excalidraw'])('%s is replaced, also one of version 0.1', (name) => {
    const site = cliProject({ 'a.dot': 'digraph { c }', [name]: released(name) });
    for (const label of ['c', 'd']) {
      const before = site.read(name);
      site.write('a.dot', `digraph { ${label} }`);
      expect(site.run(`render a.dot -o ${name} --padding 0 --duration 0.2 --hold 0`).status).toBe(0);
      expect(site.read(name)).not.toBe(before);
    }
  });

  it('of diff is replaced', () => {
    const site = inRepository({ 'a.md': GOOD, 'report.html': released('report.html') });
    expect([1, 2].map(() => site.run('diff HEAD -o report.html').status)).toEqual([0, 0]);
  });

  it.each([
    ['a.png', 'render a.dot -o a.png'],
    ['a.gif', 'render a.dot -o a.gif --duration 0.2 --hold 0'],
    ['a.html', 'build a.md --out .'],
    ['report.html', 'diff HEAD -o report.html'],
  ])('with no mark, %s, is kept until the user deletes it', (name, line) => {
    const site = inRepository({ 'a.dot': DOT, 'a.md': GOOD, [name]: unmarked(name) });
    expect(site.run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(`"${name}" was not written`) });
    rmSync(site.path(name));
    expect(site.run(line).status).toBe(0);
  });

  it.each([
    ['a.svg', 'render a.dot -o a.svg'],
    ['a.excalidraw', 'render a.dot -o a.excalidraw'],
    ['a.html', 'build a.md --out .'],
  ])('%s is the user’s once it is edited, but not for other line ends', (name, line) => {
    const site = cliProject({ 'a.dot': 'digraph { label1 }', 'a.md': 'label1' });
    site.run(line);
    site.write(name, site.read(name).replaceAll('\n', '\r\n'));
    expect(site.run(line).status).toBe(0);
    site.write(name, site.read(name).replaceAll('label1', 'mine'));
    expect(site.run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('was edited') });
    rmSync(site.path(name));
    expect(site.run(line).status).toBe(0);
  });

  it('of one command is not replaced by another', () => {
    const site = cliProject({ 'a.dot': DOT, 'a.md': GOOD });
    site.run('export a.md --out p');
    expect(site.run('render a.dot -o p/a.diagram.light.svg').stderr).toContain('written by "inkfence export"');
  });

  it('gives way to a page of the same name, and goes when its page breaks', () => {
    const site = cliProject({ 'docs/a.md': GOOD, 'docs/b.html': '<p>Copied' });
    site.run('build docs --out site');
    rmSync(site.path('docs/b.html'));
    site.write('docs/b.md', GOOD);
    site.write('docs/a.md', BROKEN);
    expect(site.run('build docs --out site').status).toBe(1);
    expect([site.has('site/a.html'), site.read('site/b.html').includes('<svg')]).toEqual([false, true]);
  });
});
