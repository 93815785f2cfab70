import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { fence, project } from '../support/pages.js';

const CLI = resolve('dist/src/cli/main.js');
const run = (cwd, args, input) =>
  spawnSync(process.execPath, [CLI, 'check', '--no-cache', ...args], {
    cwd,
    input,
    encoding: 'utf8',
    env: { PUPPETEER_EXECUTABLE_PATH: '/none' },
  });
const placesOf = ({ stdout }) => JSON.parse(stdout).map(({ file, line }) => `${file}:${line}`);

const BROKEN = 'digraph {\n a -> -> b\n}';
const SITE = {
  '.gitignore': 'build/\n',
  'build/old.md': fence('dot', BROKEN),
  'docs/a page.md': `\uFEFF---\r\ntitle: A\r\n---\r\n${fence('dot', BROKEN).replaceAll('\n', '\r\n')}![](./Flow.GV)`,
  'docs/Flow.GV': BROKEN,
  'docs/tabs.mdx': `<Tabs>\n    ${fence('dot', BROKEN).replaceAll('\n', '\n    ')}\n</Tabs>\n\n{/*\n${fence('dot', BROKEN)}*/}`,
  'docs/ids.mdx': `## Title {#id}\n\n<Tab>\n${fence('dot', BROKEN)}</Tab>`,
  'good.md': fence('dot format=gif', 'digraph { a -> b }'),
};

it('reports every problem of a project once, less what git ignores', () => {
  const result = run(project(SITE), ['--format', 'json']);
  expect(placesOf(result)).toEqual(['docs/Flow.GV:2', 'docs/a page.md:6', 'docs/ids.mdx:6', 'docs/tabs.mdx:4']);
  expect(Object.keys(JSON.parse(result.stdout)[0])).toEqual([
    'file',
    'line',
    'column',
    'severity',
    'ruleId',
    'message',
    'hint',
  ]);
  expect(result.status).toBe(1);
});

it('takes globs, and an ignored file by its name', () => {
  expect(placesOf(run(project(SITE), ['**/t*.mdx', 'build/old.md', '--format=json']))).toEqual([
    'build/old.md:3',
    'docs/tabs.mdx:4',
  ]);
});

it('reads standard input as a page or as a diagram', () => {
  expect(placesOf(run(project(), ['-', '--format=json'], fence('dot', BROKEN)))).toEqual(['<stdin>:3']);
  expect(placesOf(run(project(), ['-', '--lang=dot', '--format=json'], BROKEN))).toEqual(['<stdin>:2']);
});

it('needs no browser, and counts warnings against --max-warnings', () => {
  const root = project(SITE);
  expect(run(root, ['good.md'])).toMatchObject({ status: 0, stdout: 'Checked 1 diagram: no problems.\n' });
  expect(['1', '0'].map((most) => run(root, ['good.md', '--strict', '--max-warnings', most]).status)).toEqual([0, 1]);
});

it('keeps a file name as text in an annotation', () => {
  const { stdout } = run(project({ 'a,b::c%\n.md': fence('dot', BROKEN) }), ['a,b::c%\n.md', '--format', 'github']);
  expect(stdout).toMatch(/^::error file=a%2Cb%3A%3Ac%25%0A.md,line=3,col=7,title=inkfence dot\/syntax::[^\n]+\n$/);
});

it.each([['none.md'], ['*.none'], ['--format=xml'], ['.gitignore']])('exits with 2 for %s', (argument) => {
  expect(run(project(SITE), [argument]).status).toBe(2);
});

it.each([['!docs/old/**'], ['docs', '!docs/old/**'], ['docs', '!./docs/old'], ['docs', '!old/**']])(
  'leaves out only what a ! names: %s %s',
  (...paths) => {
    const root = project({ 'docs/a.md': fence('dot', BROKEN), 'docs/old/b.md': fence('dot', BROKEN) });
    expect(placesOf(run(root, [...paths, '--format', 'json']))).toEqual(['docs/a.md:3']);
  },
);

it('takes backslashes in paths and globs on Windows', () => {
  const page = '```dot\ndigraph { a }\n```\n';
  const cwd = project({ 'docs/a.md': page, 'docs/sub/b.md': page, 'docs/sub/c.md': page });
  const asWindows = ['--import', 'data:text/javascript,Object.defineProperty(process,"platform",{value:"win32"})'];
  const check = (...paths) =>
    spawnSync(process.execPath, [...asWindows, CLI, 'check', ...paths], { cwd, encoding: 'utf8' }).stdout;
  expect(check('docs\\*.md')).toContain('Checked 1 diagram:');
  expect(check('docs\\**\\*.md', '!docs\\sub\\b.md')).toContain('Checked 2 diagrams:');
});
