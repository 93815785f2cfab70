// Files as people save them give the clean file's result.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createRenderer } from 'inkfence';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { LANGUAGES } from '../support/languages.js';
import { project, toHtml } from '../support/pages.js';

const crlf = (text) => text.replaceAll('\n', '\r\n');
const SAVED = {
  clean: (text) => text,
  bom: (text) => `\ufeff${text}`,
  crlf,
  cr: (text) => text.replaceAll('\n', '\r'),
  utf16le: (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  tabs: (text) => text.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2)),
  trailingSpaces: (text) => text.replace(/$/gm, ' \t'),
  blankLines: (text) => `\n\n${text}\n\n\n`,
};
const TABLE = Object.entries(LANGUAGES);

// The sketch look takes its seed from the source.
const CLEAN_LOOK = 'look=clean';

it.each(TABLE)('%s files draw alike, however they are saved', async (lang, { write, ending }) => {
  const text = write({ id: 'one', label: 'Crème brûlée' });
  const root = project(Object.fromEntries(Object.entries(SAVED).map(([name, save]) => [name + ending, save(text)])));
  const renderer = createRenderer({ root, cache: 'kept' });
  const render = async (name) => {
    const { ok, html, diagnostics } = await renderer.render({
      lang,
      source: '',
      meta: `${CLEAN_LOOK} file=${name}${ending}`,
    });
    return { name, ok, html, problems: diagnostics.map(({ message }) => message) };
  };
  const clean = await render('clean');
  expect(clean).toMatchObject({ ok: true, html: expect.stringContaining('Crème brûlée') });
  for (const name in SAVED) expect(await render(name)).toEqual({ ...clean, name });
});

it.each(TABLE)('%s takes other scripts, in labels and in file names', async (lang, { write, ending, needsName }) => {
  const words = ['日本語', 'Привет', 'مرحبا', 'हिन्दी', '👩‍💻'];
  const name = `Übersicht 図 (2)${ending.toUpperCase()}`;
  const root = project({ [`my docs/${name}`]: write({ id: 'one', label: words.join(' ') }) });
  const ways = [`~~~${lang.toUpperCase()} file="${name}"\n~~~`];
  if (!needsName) ways.push(`![A](<./${name}>)`, `![A](./${encodeURI(name).replace(/[()]/g, '\\$&')})`);
  for (const page of ways) {
    const html = await toHtml(page, { root }, join(root, 'my docs/page.md'));
    const shown = html.match(/<text.*?<\/text>/g).join('');
    expect(words.filter((word) => !shown.includes(word))).toEqual([]);
  }
});

it.each([
  ['mermaid', 'mindmap\n  root((Garden))\n    Beds', (text) => text.replace(/$/gm, ' ')],
  ['mmdx', '## chart a Top\n\nNote', (text) => text.replaceAll(' ', '\u00a0')],
  ['graph', 'nodes:\n  - id: a\n    label: One', (text) => text.replaceAll(' ', '\u00a0')],
])('%s is not broken by spaces that cannot be seen', async (lang, source, save) => {
  const renderer = createRenderer({ cache: false });
  const { html } = await renderer.render({ lang, source });
  expect(await renderer.render({ lang, source: save(source) })).toMatchObject({ ok: true, html });
});

it.each([
  ['services:\n  a:\n\timage: x\n    ports: [80]', { hint: expect.stringContaining('tabs') }],
  ['services:\n  a: {}\n  b: {}\n  a: {}', { line: 4, column: 3, hint: 'Remove one of the two.' }],
])('names the cause in %j', async (source, cause) => {
  expect(await createRenderer({ cache: false }).check({ lang: 'architecture', source })).toMatchObject([cause]);
});

const drawFile = (bytes) =>
  createRenderer({ root: project({ 'a.steps': bytes }), cache: false }).render({
    lang: 'steps',
    source: '',
    meta: 'file=a.steps',
  });
const labelsOf = ({ diagram }) => diagram.model.nodes.map(({ label }) => label);

it.each([
  ['UTF-16 with a BOM', Buffer.from('\ufeff日本語 -> 一つ', 'utf16le'), ['日本語', '一つ']],
  ['UTF-8 with accents apart from their letters', '\u200bCafé -> B -> Cafe\u0301', ['Café', 'B']],
])('reads %s', async (_name, bytes, labels) => {
  const result = await drawFile(bytes);
  expect([labelsOf(result), result.diagnostics]).toEqual([labels, []]);
});

it.each([
  '開始 → 成功？\n\u3000はい：終了\n\u3000いいえ：開始',
  'Go ⇒ نجح؟\nنعم: End\nNo: Go',
  'Go –> Fine?\n  Yes: End\n  No: Go',
])('reads the marks of other keyboards in %j', async (text) => {
  const { nodes, edges } = (await drawFile(text)).diagram.model;
  expect([nodes.length, edges.filter(({ label }) => label).length]).toEqual([3, 2]);
});

it.each([
  ['mermaid', '```mermaid\nflowchart LR\n  a --> b\n```', 1, 'code fence'],
  ['graph', '\n```yaml\nnodes: []\n```', 2, 'code fence'],
  ['tldraw', 'version https://git-lfs.github.com/spec/v1\noid sha256:abc\nsize 12', 1, 'Git LFS'],
  ['excalidraw', '[\n<<<<<<< HEAD\n{}\n=======\n{}\n>>>>>>> main\n]', 2, 'merge conflict'],
])('names the damage to a %s source', async (lang, source, line, cause) => {
  expect(await createRenderer({ cache: false }).check({ lang, source })).toMatchObject([
    { line, message: expect.stringContaining(cause) },
  ]);
});

it('warns of a merge conflict that a language can draw', async () => {
  const source = 'A\n<<<<<<< HEAD\nB\n=======\nC\n>>>>>>> main';
  expect(await createRenderer({ cache: false }).check({ lang: 'steps', source })).toMatchObject([
    { ruleId: 'file/conflict', severity: 'warning', line: 2 },
  ]);
});

// Other systems take most of these for the file's name.
it.runIf(process.platform === 'linux').each([
  ['docs/flow.steps', '"Docs/Flow.steps", and letter case'],
  ['caf\u00e9.steps', 'Unicode form'],
  ['my flow.steps', 'quotes'],
  ['my%20flow.steps', 'spaces as they are'],
])('names the file that file=%s comes near', async (path, hint) => {
  const root = project({ 'Docs/Flow.steps': 'A', 'cafe\u0301.steps': 'A', 'my flow.steps': 'A' });
  expect(
    await createRenderer({ root, cache: false }).check({ lang: 'steps', source: '', meta: `file=${path}` }),
  ).toMatchObject([{ ruleId: 'file/not-found', hint: expect.stringContaining(hint) }]);
});

it('reads JSON documents with --- between them', async () => {
  const pods = ['a', 'b'].map((name) => JSON.stringify({ apiVersion: 'v1', kind: 'Pod', metadata: { name } }));
  const { diagram } = await createRenderer({ cache: false }).render({
    lang: 'architecture',
    source: pods.join('\n---\n'),
  });
  expect(diagram.model.nodes).toHaveLength(2);
});

it('keeps control characters of a name or a value out of the terminal', () => {
  const { stdout } = spawnSync(
    process.execPath,
    [resolve(manifest.bin.inkfence), 'check', '-', '--stdin-name', 'a\x1b[2J\n.md'],
    {
      cwd: project(),
      input: '~~~dot theme="b\x1b[2J"\ngraph { a }\n~~~',
      encoding: 'utf8',
    },
  );
  expect(stdout).toMatch(/^a \[2J \.md:1:1: error: Unknown theme "b \[2J"/);
});

it('pages build alike, however they are saved', () => {
  const fences = TABLE.map(
    ([lang, { write }]) => `~~~~${lang} ${CLEAN_LOOK}\n${write({ id: 'one', label: 'Crème' })}\n~~~~`,
  );
  const text = fences.join('\n\n');
  const cwd = project(
    Object.fromEntries(Object.entries(SAVED).map(([name, save]) => [`docs/é ${name}.MD`, save(text)])),
  );
  const { status, stderr } = spawnSync(
    process.execPath,
    [resolve(manifest.bin.inkfence), 'build', 'docs', '-o', 'out'],
    { cwd, encoding: 'utf8' },
  );
  expect({ status, stderr }).toMatchObject({ status: 0 });
  // Ids differ from page to page.
  const labels = (name) =>
    readFileSync(join(cwd, `out/é ${name}.html`), 'utf8').match(/viewBox="[^"]*"|>[^<]+<\/(text|tspan)>/g);
  expect(labels('clean').join()).toContain('Crème');
  for (const name in SAVED) expect([name, labels(name)]).toEqual([name, labels('clean')]);
});
