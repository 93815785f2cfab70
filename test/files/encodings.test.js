// No encoding is guessed: a file gives its own labels, or an error that names the option.
import { readdirSync, readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { expect, it } from 'vitest';
import { cliProject } from '../support/cli.js';
import { encoded } from '../support/encodings.js';
import { LANGUAGES } from '../support/languages.js';
import { fence, project } from '../support/pages.js';

const CASES = 'fixtures/harm/code-pages';
const REFUSED = { severity: 'error', ruleId: 'file/encoding', hint: expect.stringContaining('`encoding` option') };
const latin1 = (text) => Buffer.from(text, 'latin1');
const draw = (root, lang, name, encoding) =>
  createRenderer({ root, cache: false, encoding }).render({ lang, source: '', meta: `file=${name}` });
const labelsOf = ({ diagram }) => diagram.model.nodes.map(({ label }) => label);

it.each([
  ['cz1250.mmd', 'windows-1250', ['Přijetí objednávky', 'Řízení']],
  ['pl1250.mmd', 'cp1250', ['Zamówienie złożone', 'Płatność']],
  ['tr1254.mmd', 'Windows-1254', ['Sipariş alındı', 'Ödeme']],
  ['ru1251.mmd', 'windows-1251', ['Заказ', 'Оплата']],
  ['gbk.mmd', 'gbk', ['订单', '支付']],
  ['sjis.mmd', 'shift_jis', ['注文', '支払い']],
])('%s is refused, and then read as %s', async (name, encoding, labels) => {
  expect(await draw(CASES, 'mermaid', name)).toMatchObject({ diagnostics: [{ ...REFUSED, file: name, line: 2 }] });
  const result = await draw(CASES, 'mermaid', name, encoding);
  expect([labelsOf(result), result.diagnostics]).toEqual([labels, []]);
});

it('draws a file whose only bad byte is in a comment', async () => {
  const result = await draw(CASES, 'mermaid', 'stray.mmd');
  expect(labelsOf(result)).toEqual(['Größe', 'Prüfung']);
  expect(result.diagnostics).toMatchObject([{ severity: 'warning', line: 3 }]);
});

it('builds no page with a garbled diagram', () => {
  const site = cliProject(
    Object.fromEntries(readdirSync(CASES).map((name) => [name, readFileSync(`${CASES}/${name}`)])),
  );
  const { status, stderr } = site.run('build index.md --out site');
  expect([status, stderr.match(/error: Some characters/g).length]).toEqual([1, 6]);
});

it.each(Object.entries(LANGUAGES))('%s draws no character that was lost', async (lang, { write, ending }) => {
  const name = `a${ending}`;
  const root = project({ [name]: encoded(write({ id: 'one', label: 'Płatność' }), 'windows-1250') });
  const { ok, diagnostics } = await draw(root, lang, name);
  expect([ok, diagnostics]).toEqual([false, expect.arrayContaining([expect.objectContaining(REFUSED)])]);
  expect((await draw(root, lang, name, 'windows-1250')).html).toContain('Płatność');
});

it.each([
  ['a label after a comment', 'dot', { a: latin1('// it\x92s\ndigraph { "Größe" }') }, { file: 'a', line: 2 }],
  ['a name that breaks the syntax', 'mermaid', { a: latin1('flowchart LR\n  Größe --> b') }, { file: 'a', line: 2 }],
  ['an included file', 'd2', { a: '...@b', 'b.d2': latin1('x\ny: Größe') }, { file: 'b.d2', line: 2 }],
  ['UTF-16 with no BOM', 'steps', { a: encoded('One -> Two', 'utf-16le') }, { file: 'a', line: 1 }],
  ['UTF-32', 'steps', { a: Buffer.from(Uint32Array.of(0xfeff, 65, 66, 67).buffer) }, { file: 'a', line: 1 }],
])('points at %s', async (_name, lang, files, place) => {
  expect((await draw(project(files), lang, 'a')).diagnostics).toMatchObject([{ ...REFUSED, ...place }]);
});

it('lets a BOM win over the option, and keeps the two readings apart in the cache', async () => {
  const root = project({ 'a.steps': '\ufeffGröße', 'b.d2': '...@c', 'c.d2': latin1('x: "\xe8"') });
  expect(labelsOf(await draw(root, 'steps', 'a.steps', 'gbk'))).toEqual(['Größe']);
  const read = async (encoding) =>
    labelsOf(
      await createRenderer({ root, encoding, cache: 'kept' }).render({ lang: 'd2', source: '', meta: 'file=b.d2' }),
    );
  expect([await read('windows-1250'), await read('windows-1252')]).toEqual([['č'], ['è']]);
});

it('only warns of a U+FFFD that the file itself holds', async () => {
  const result = await draw(project({ a: 'Caf\ufffd' }), 'steps', 'a');
  expect(result).toMatchObject({ ok: true, diagnostics: [{ severity: 'warning', hint: 'Type the character again.' }] });
});

it('refuses an encoding that does not exist', () => {
  expect(() => createRenderer({ encoding: 'ansi' })).toThrow('"encoding" must be the name of an encoding');
});

const GRAPH = fence('dot', 'digraph { a }');

it.each([
  ['build a.md --out site', latin1(`# One\n\nGröße\n\n${GRAPH}`), 'windows-1252', 3],
  ['build a.md --out site', latin1(fence('dot title="Größe"', 'digraph { a }')), 'windows-1252', 1],
  ['export a.md --out img --write', latin1(`Größe\n\n${GRAPH}`), 'windows-1252', 1],
  ['check a.md', encoded(GRAPH, 'utf-16le'), 'utf-16le', 1],
])('%s refuses a page in another encoding until it is named', (command, bytes, encoding, line) => {
  const site = cliProject({ 'a.md': bytes });
  const { status, stdout, stderr } = site.run(command);
  expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(`a.md:${line}:\\d+: error: Some characters`)]);
  expect(readFileSync(site.path('a.md'))).toEqual(bytes);
  expect(site.run(`${command} --encoding ${encoding}`).status).toBe(0);
});
