// What `inkfence build` publishes, and what it takes back.
import { rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cliProject, fixtureProject } from '../support/cli.js';
import { fence, project } from '../support/pages.js';
import { write } from '../support/repository.js';

const BUILD = 'build docs --out site';
const published = (site) =>
  Object.keys(site.snapshot('site'))
    .filter((name) => name !== '.inkfence-copies.json')
    .toSorted();
const inDocs = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`docs/${name}`, text]));
const empty = (names) => Object.fromEntries(names.map((name) => [name, ' ']));

it.each([
  ['build-secrets', 0, ['index.html']],
  ['build-withheld', 1, ['a.html']],
])('publishes no secret of %s', (name, status, files) => {
  const site = fixtureProject(`harm/${name}`);
  if (site.has('private') && process.platform !== 'win32') {
    symlinkSync('../private', site.path('docs/private'));
    for (const link of ['env.txt', 'env.md']) symlinkSync('../.env', site.path(`docs/${link}`));
  }
  const run = site.run(BUILD);
  expect([run.status, published(site)]).toEqual([status, files]);
  expect(JSON.stringify([run.stdout, run.stderr, site.snapshot('site')])).not.toContain('FAKESECRET');
});

it('copies what pages refer to, and what those files refer to', () => {
  const wanted = {
    ...empty([
      'a b.png',
      'ref.pdf',
      'top.txt',
      'one.png',
      'two,x.png',
      'poster.jpg',
      'inline.png',
      'linked.csv',
      'quiet.png',
    ]),
    ...empty([
      'css/font.woff2',
      'css/set.png',
      'css/last.png',
      'demo/data.bin',
      'demo/late.js',
      'inner.png',
      'icon.png',
    ]),
    'css/site.css':
      '@import "more.css"; /* url(../no.txt) */ @font-face{src:url( font.woff2?v=1 )} a{b:image-set("set.png" 1x)}',
    'css/more.css': "@import url(site.css); p{content:'url(../no.txt)';background:URL('last.png')}",
    'demo/index.html': '<script type="module" src="main.js"></script><link rel=manifest href="/v2/app.webmanifest">',
    'demo/main.js':
      "// import '../no.txt'\nimport('./late.js'); new URL('data.bin', import.meta.url); import 'package';",
    'art.svg': '<svg><image xlink:href="inner.png"/></svg>',
    'app.webmanifest': '{ "icons": [{ "src": "icon.png" }] }',
  };
  const page = [
    '![](a%20b.png) [Ref][r] [Top](/top.txt#x) [Demo](demo/) ![](art.svg) [Away](https://example.com/no.txt)',
    '[r]: ./ref.pdf\n[unused]: no.txt',
    '<link rel="stylesheet" href="css/site.css"><img srcset="one.png 1x, two,x.png 2x"><video poster=poster.jpg></video>',
    '<p style="background:url(inline.png)">href="no.txt"</p><noscript><img src="quiet.png"></noscript>',
    '<!-- <a href="no.txt"> --> `[x](no.txt)`',
    fence('html', '<img src="no.txt">'),
    fence('dot', 'digraph { a [URL="linked.csv"] }'),
  ];
  const site = cliProject(inDocs({ ...wanted, 'no.txt': ' ', 'index.md': page.join('\n\n') }));
  expect(site.run(`${BUILD} --base /v2/`)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('1 other file (no.txt)'),
  });
  expect(published(site)).toEqual([...Object.keys(wanted), 'index.html'].toSorted());
});

it('follows a link from the root under a base that names a host', () => {
  const site = cliProject({ 'docs/a.md': '![](/a.png)', 'docs/a.png': 'A' });
  site.run(`${BUILD} --base https://example.com/v2/`);
  expect(published(site)).toEqual(['a.html', 'a.png']);
});

it('--copy adds files, hidden ones only by their dot, and those that may hold secrets only by their name', () => {
  const site = cliProject(
    inDocs({
      ...empty(['robots.txt', 'files/a.zip', 'files/b.tmp', '.env', '.well-known/id', 'files/.secret']),
      'compose.yaml': 'services: { web: { image: nginx } }',
      'index.md': fence('architecture file=compose.yaml', ''),
    }),
  );
  expect(site.run(`${BUILD} --copy ** --copy !**/*.tmp`).stderr).toContain('"compose.yaml" is not copied');
  expect(published(site)).toEqual(['files/a.zip', 'index.html', 'robots.txt']);
  expect(site.run(`${BUILD} --copy docs/compose.yaml --copy .well-known`).stderr).toBe('');
  expect(published(site)).toEqual(['.well-known/id', 'compose.yaml', 'index.html']);
  expect(site.run(`${BUILD} --copy *.gone`)).toMatchObject({ status: 2, stderr: expect.stringContaining('*.gone') });
});

it.skipIf(process.platform === 'win32')('warns of each file that a page refers to and may not have', () => {
  const names = ['out.txt', 'away/key.txt', 'env.txt', '.env', '../above.txt'];
  const outer = project({ 'key.txt': 'FAKESECRET', 'notes.md': 'FAKESECRET' });
  const site = cliProject({
    ...empty(['.env', 'docs/.env', 'above.txt', 'shared.txt']),
    'docs/index.md': [...names, 'in.txt'].map((name) => `[x](${name})`).join(' '),
  });
  const links = { 'out.txt': `${outer}/key.txt`, away: outer, 'env.txt': '../.env', 'in.txt': '../shared.txt' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, site.path(`docs/${name}`));
  const { status, stderr } = site.run(`${BUILD} --copy *.txt`);
  expect([status, published(site)]).toEqual([0, ['in.txt', 'index.html']]);
  for (const name of names) expect(stderr).toContain(`index.md refers to "${name}"`);
  expect(stderr).toContain('"away" is left out');

  site.write('inkfence.config.json', JSON.stringify({ root: '..' }));
  site.run(BUILD);
  expect(published(site)).toEqual(expect.arrayContaining(['out.txt', 'away/notes.html']));
});

describe('what an earlier build wrote', () => {
  it.each(['site', 'docs', '.'])('in "%s" goes with its source', (out) => {
    const site = fixtureProject('harm/build-stale');
    write(site.path('.'), { 'docs/old/b.md': '![](b.png)', 'docs/old/b.png': 'B', [`${out}/mine.html`]: 'Mine' });
    site.run(`build docs --out ${out}`);
    expect(site.has(`${out}/draft.html`)).toBe(true);
    write(site.path('.'), { 'docs/draft.md': null, 'docs/old/b.md': null, 'docs/old/b.png': null });
    expect(site.run(`build docs --out ${out}`)).toMatchObject({ status: 0, stderr: '' });
    expect(['a.html', 'mine.html', 'draft.html', 'old'].filter((name) => site.has(`${out}/${name}`))).toEqual([
      'a.html',
      'mine.html',
    ]);
  });

  it('stays if the user edited it, or had an equal file there first', () => {
    const site = cliProject({
      'docs/a.md': 'A',
      'docs/b.md': '![](b.png) ![](c.png)',
      'docs/b.png': 'B',
      'docs/c.png': 'C',
      'site/c.png': 'C',
    });
    site.run(BUILD);
    write(site.path('.'), {
      'docs/b.md': null,
      'site/b.png': 'Mine',
      'site/b.html': site.read('site/b.html').replace('<p>', '<p>Mine'),
    });
    expect(site.run(BUILD).stderr.match(/\w\.\w+(?=" is no longer built)/g)).toEqual(['b.html', 'b.png']);
    expect(published(site)).toEqual(['a.html', 'b.html', 'b.png', 'c.png']);
  });

  it('for another source is neither removed nor replaced, while that source is there', () => {
    const site = cliProject({ 'docs/a.md': 'A', 'docs/b.md': 'B', 'blog/c.md': 'C' });
    for (const source of ['docs', 'blog', 'docs/a.md']) expect(site.run(`build ${source} --out site`).status).toBe(0);
    expect(published(site)).toEqual(['a.html', 'b.html', 'c.html']);
    site.write('blog/a.md', 'Another');
    expect(site.run('build blog --out site')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('was built from "docs'),
    });
    rmSync(site.path('docs'), { recursive: true });
    expect([site.run('build blog --out site').status, published(site)]).toEqual([0, ['a.html', 'c.html']]);
  });

  it('with version 0.1 is built over, and its copy of a secret goes', () => {
    const site = fixtureProject('release/build');
    site.write('docs/logo.svg', '<svg id="new"/>');
    expect(site.run(BUILD)).toMatchObject({ status: 0, stderr: '' });
    expect([published(site), site.read('site/logo.svg')]).toEqual([['a.html', 'logo.svg'], '<svg id="new"/>']);
  });
});
