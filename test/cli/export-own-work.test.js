// An export loses nothing of the author's, or of another page's.
import { cpSync, rmSync } from 'node:fs';
import markdownItInkfence from 'inkfence/markdown-it';
import markdownIt from 'markdown-it';
import { describe, expect, it } from 'vitest';
import { cliProject, fixtureProject } from '../support/cli.js';
import { fence } from '../support/pages.js';
import { fromMdx, outline, PIPELINES } from '../support/pipelines.js';
import { withoutPeer } from '../support/without-peer.js';

const WRITE = 'export README.md --out p --write';
const namesIn = (site, folder = 'p') => Object.keys(site.snapshot(folder)).toSorted();
const edit = (site, name, from, to) => site.write(name, site.read(name).replace(from, to));
const countOf = (text, part) => text.split(part).length - 1;

describe('the pictures of another page', () => {
  it('stay, when two READMEs share a folder', () => {
    const site = fixtureProject('harm/export-two-readmes');
    const run = (folder, flag = '--write') => site.run(`export README.md --out ../pictures ${flag}`, undefined, folder);
    run('a');
    const before = site.snapshot('pictures');
    site.write('b/README.md', site.read('b/README.md') + fence('dot title=Alpha', 'digraph { same -> title }'));
    expect(run('b')).toMatchObject({ status: 0, stderr: '' });
    expect(site.snapshot('pictures')).toMatchObject({
      ...before,
      'README-2.alpha.light.svg': expect.stringContaining('same'),
    });
    expect([run('a', '--check').status, run('b', '--check').status]).toEqual([0, 0]);
  });

  it.each([[['v1.2.md', 'v1-2.md', '.']], [['.']]])('are not drawn over by a page of like name: %j', (paths) => {
    const site = fixtureProject('harm/export-same-stem');
    for (const path of paths)
      expect(site.run(`export ${path} --out p --write`)).toMatchObject({ status: 0, stderr: '' });
    const shownBy = (page) => site.read(/ src="([^"]*)"/.exec(site.read(page))[1]);
    expect([shownBy('v1.2.md'), shownBy('v1-2.md')]).toEqual([
      expect.stringContaining('>old<'),
      expect.stringContaining('>new<'),
    ]);
    expect(namesIn(site)).toHaveLength(4);
  });

  it.each(['.', 'README.md'])('and a picture that another page shows stay, on "export %s"', (path) => {
    const site = fixtureProject('harm/export-picture-shared');
    site.run(`export ${path} --out p`);
    edit(site, 'README.md', 'Flow', 'Renamed');
    expect(site.run(`export ${path} --out p`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('other.md" shows it'),
    });
    expect(namesIn(site)).toEqual(['README.flow.light.svg', 'README.renamed.dark.svg', 'README.renamed.light.svg']);
  });
});

it.each([
  ['README.md', ['--write']],
  ['wiki.md', []],
])('without the peer, nothing of %s is deleted and --check fails', (page, flags) => {
  const site = fixtureProject('harm/export-no-peer');
  expect(site.run(`export ${page} --out p ${flags}`).status).toBe(0);
  edit(site, page, ': old', ': new');
  const [before, run] = [site.snapshot('p'), withoutPeer('@plantuml', site.path('.'))];
  for (const more of [flags, ['--check']])
    expect(run('export', page, '--out', 'p', ...more)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('export/not-drawn'),
    });
  expect(site.snapshot('p')).toEqual(before);
});

it('a NUL in a page stays', () => {
  const site = fixtureProject('harm/export-nul');
  expect(site.run('export nul.md --out p --write')).toMatchObject({ status: 0, stderr: '' });
  expect(site.read('nul.md')).toMatch(/^a.b\n\n<picture>/s);
  expect(site.read('nul.md')[1]).toBe('\0');
});

describe('what the author wrote around a picture', () => {
  const CASES = [
    ['export-own-text', 1, ['Figure 1, the flow.', 'My own alt text']],
    ['export-hand-edits', 4, ['https://example.com/big', 'My careful alt text', 'Figure 2 is next.']],
  ];

  it.each(CASES)('stays in an export of %s', (name, diagrams) => {
    const site = fixtureProject(`harm/${name}`);
    const before = site.read('README.md');
    expect(site.run(WRITE)).toMatchObject({ status: 0, stderr: '' });
    expect([site.read('README.md'), namesIn(site).length]).toEqual([before, 2 * diagrams]);
  });

  it.each(CASES)('stays in a site, which shows each diagram of %s once', async (name, diagrams, words) => {
    const site = fixtureProject(`harm/${name}`);
    const page = site.read('README.md');
    expect(site.run('build README.md --out site').status).toBe(0);
    const pages = { build: site.read('site/README.html') };
    for (const [host, toHtml] of Object.entries(PIPELINES)) pages[host] = await toHtml(page, {});
    for (const [host, html] of Object.entries(pages)) {
      expect([countOf(html, '<figure'), html.match(/<picture|<img|<source|digraph/g)], host).toEqual([diagrams, null]);
      for (const part of words) expect(html, host).toContain(part);
    }
  });

  const picture = (name) =>
    `<picture><img data-inkfence="${name}" src="./p/README.${name}.light.svg" alt="A. B." /></picture>`;
  const folded = (body, info = 'dot') =>
    `<details>\n<summary>Diagram source</summary>\n\n${fence(info, `digraph { ${body} }`)}\n</details>\n`;

  it.each([
    ['a caption', `${picture('x')}\n\nCaption.\n\n${folded('a -> b')}`, /^\[a to b\.\]<p>Caption\.<\/p>$/],
    [
      'a link',
      `<a href="big.svg">\n${picture('x')}\n</a>\n\n${folded('a -> b')}`,
      /^<a href="big.svg">\[a to b\.\]<\/a>$/,
    ],
    [
      'a row of two',
      `<div>\n${picture('x')}\n<br />\n${picture('y')}\n</div>\n\n${folded('a -> b')}\n${folded('c -> d')}`,
      /^<div>\[a to b\.\]<br ?\/?>\[c to d\.\]<\/div>$/,
    ],
    ['a picture below', `${folded('a -> b', 'dot id=x')}\nText.\n\n${picture('x')}\n`, /^<p>Text\.<\/p>\[a to b\.\]$/],
  ])('may be %s', async (_name, page, shown) => {
    for (const [host, toHtml] of Object.entries({ ...PIPELINES, fromMdx }))
      expect(outline(await toHtml(page, {})), host).toMatch(shown);
    const site = cliProject({ 'README.md': page });
    site.run(WRITE);
    expect(site.read('README.md').replace(/ data-inkfence-auto="[^"]*"/g, '')).toBe(page);
    expect(site.run(`${WRITE} --check`).status).toBe(0);
  });

  it('stays where markdown-it has HTML turned off', () => {
    const html = markdownIt()
      .use(markdownItInkfence, { cache: false })
      .render(`Words ${picture('x')}\n\n${folded('a -> b')}`);
    expect(outline(html)).toBe('<p>Words</p>[a to b.]');
  });

  it('is told from what was generated, which follows the diagram', () => {
    const site = cliProject({
      'README.md': ['A', 'B'].map((title) => fence(`dot title=${title}`, 'digraph { a -> b }')).join('\n'),
    });
    site.run(WRITE);
    const own = 'src="https://example.com/README.a.light.svg?raw=true" width="50%" alt="Mine. All mine."';
    edit(site, 'README.md', / src=.*? alt=".*?"/, ` ${own}`);
    edit(site, 'README.md', /a -> b/g, 'a -> c');
    rmSync(site.path('p'), { recursive: true });
    expect(site.run(WRITE)).toMatchObject({ status: 0, stderr: '' });
    for (const part of [own, 'alt="B. a to c."']) expect(site.read('README.md')).toContain(part);
    expect(site.run(`${WRITE} --check`).status).toBe(0);
  });

  it('is not an alt text that a search and replace changed with its fence', () => {
    const site = cliProject({ 'README.md': fence('dot title=A', 'digraph { first }') });
    site.run(WRITE);
    edit(site, 'README.md', /first/g, 'second');
    site.run(WRITE);
    edit(site, 'README.md', '{ second }', '{ third }');
    site.run(WRITE);
    expect(site.read('README.md')).toMatch(/ alt="[^"]*third/);
  });

  it('is no picture in a code sample or a comment', () => {
    const page = `${fence('html', picture('x'))}\n<!-- ${picture('x')} -->\n\n\`${picture('x')}\`\n\n`;
    const site = cliProject({ 'README.md': page + fence('dot id=x', 'digraph { a }') });
    site.run(WRITE);
    expect(site.read('README.md').startsWith(`${page}<picture>\n`)).toBe(true);
  });
});

it('a picture that the author edited or copied is neither replaced nor removed', () => {
  const site = cliProject({ 'README.md': fence('dot title=A', 'digraph { a }') });
  site.run('export README.md --out p');
  cpSync(site.path('p/README.a.dark.svg'), site.path('p/README.copy.dark.svg'));
  edit(site, 'p/README.a.light.svg', '>a<', '>mine<');
  expect(site.run('export README.md --out p')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('was edited'),
  });
  site.write('README.md', 'No diagram.');
  expect(site.run('export README.md --out p')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('export/stray'),
  });
  expect(namesIn(site)).toEqual(['README.a.light.svg', 'README.copy.dark.svg']);
});

describe('what version 0.1 exported', () => {
  it('opens whole', async () => {
    const page = fixtureProject('release/export').read('README.md').replace(' format=png', '');
    for (const toHtml of Object.values(PIPELINES))
      expect(outline(await toHtml(page, {}))).toBe(
        '<h1>Shop</h1><p>Words before.</p>[a to b.]<blockquote>[c to d.]</blockquote>[e to f.]<p>Words after.</p>',
      );
  });

  it('is exported again under the same names, and its alt texts follow', () => {
    const site = fixtureProject('release/export');
    const [names, before] = [namesIn(site), site.read('README.md')];
    const changed = (text) => text.replace(/a (->|to) b/g, 'a $1 z');
    site.write('README.md', before.replace('a -> b', 'a -> z'));
    expect(site.run('export . --out p --check').status).toBe(1);
    expect([WRITE, 'export wiki.md --out p'].map((line) => site.run(line))).toMatchObject([
      { status: 0, stderr: '' },
      { status: 0, stderr: '' },
    ]);
    const plain = (text) => text.replace(/ data-inkfence-auto="[^"]*"/g, '');
    expect([namesIn(site), plain(site.read('README.md'))]).toEqual([names, plain(changed(before))]);
    expect(site.run('export . --out p --check').status).toBe(0);
  });

  it('keeps a width that may be the author’s, says so, and writes it again once it is deleted', () => {
    const site = fixtureProject('release/export');
    edit(site, 'README.md', 'format=png', 'format=png padding=10');
    expect(site.run(WRITE)).toMatchObject({ status: 0, stderr: expect.stringContaining('export/kept-attribute') });
    edit(site, 'README.md', ' width="150"', '');
    expect(site.run(WRITE).stderr).toBe('');
    expect(site.read('README.md')).toMatch(/ width="\d\d"/);
  });

  it('is never removed, as it does not name its page', () => {
    const site = fixtureProject('release/export');
    site.write('wiki.md', site.read('wiki.md').split('\n\n')[0]);
    expect(site.run('export wiki.md --out p')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('wiki.gone.dark.svg'),
    });
    expect(site.run('export wiki.md --out p --check').status).toBe(1);
    for (const mode of ['light', 'dark']) rmSync(site.path(`p/wiki.gone.${mode}.svg`));
    expect(site.run('export wiki.md --out p --check').status).toBe(0);
  });

  it('fails --check where its language is no longer drawn', () => {
    const site = fixtureProject('release/export');
    site.write('inkfence.config.json', '{ "fences": { "dot": false } }');
    expect(site.run(`${WRITE} --check`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/README.md:13:1.*not-drawn/),
    });
  });
});
