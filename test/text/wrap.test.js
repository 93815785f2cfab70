import { createRenderer, wrapText } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const measure = (line) => [...line].reduce((sum, char) => sum + (char > '\u3000' ? 15 : 10), 0);
const linesAt = (width, text, options) => wrapText(text, { size: 10 }, width, measure, options).lines;

/** Each drawn line, with the left edge of its first letter. */
async function drawnLines(lang, source, { width, ...options } = {}) {
  const renderer = createRenderer({ cache: false, ...options });
  const result = await renderer.render({ lang, source });
  expect(result.diagnostics).toEqual([]);
  const page = await open(`<style>${renderer.stylesheet([result])}</style>${result.html}`, { width });
  return page.$$eval('svg text', (texts) =>
    texts
      .filter((text) => text.closest('svg').checkVisibility())
      .flatMap((text) => {
        const lines = new Map();
        for (const [i, char] of text.textContent.split('').entries()) {
          const { x, y } = text.getStartPositionOfChar(i).matrixTransform(text.getCTM());
          const line = lines.get(Math.round(y)) ?? lines.set(Math.round(y), { text: '' }).get(Math.round(y));
          if (char.trim()) line.left ??= x;
          line.text += char.replace('\u2060', '');
        }
        return [...lines.values()].map((line) => ({ ...line, text: line.text.replace(/\s+/g, ' ').trim() }));
      }),
  );
}

describe('a paragraph', () => {
  it.each([
    ['Take the order and pass it along', 280, ['Take the order', 'and pass it along']],
    ['Write everything to DB', 190, ['Write everything', 'to DB']],
    ['Cache (read only) of orders', 180, ['Cache (read only)', 'of orders']],
    ['Use the read-only replica', 130, ['Use the', 'read-only', 'replica']],
    ['GET /api/orders', 125, ['GET', '/api/orders']],
    ['run --force on db->Write now', 125, ['run --force', 'on db->Write', 'now']],
    ['100\u00a0km and 5\u00a0kg in all', 125, ['100\u00a0km and', '5\u00a0kg in all']],
    ['Il dit « bonjour » puis part !', 110, ['Il dit', '« bonjour »', 'puis part !']],
    ['これは「注文」です。次へ進む。', 125, ['これは「注文」', 'です。次へ進む。']],
    ['주문을 데이터베이스에 저장합니다', 130, ['주문을', '데이터베이스에', '저장합니다']],
    ['Donau\u00addampf\u00adschiff', 125, ['Donau\u00addampf\u00ad-', 'schiff']],
  ])('"%s" breaks evenly, and by the rules', (text, width, lines) => {
    expect(linesAt(width, text)).toEqual(lines);
  });

  it.each([
    ['/usr/local/share/fonts', ['/usr/local/', 'share/fonts']],
    ['com.example.orders.Queue', ['com.example.', 'orders.Queue']],
    ['customer_lifetime_value', ['customer_', 'lifetime_', 'value']],
    ['Type.MAX_ORDER_AGE', ['Type.', 'MAX_ORDER_AGE']],
    ['std::chrono::duration', ['std::chrono::', 'duration']],
    ['AbstractOrderFactoryBean', ['AbstractOrder', 'FactoryBean']],
    ['settings.production.json', ['settings.', 'production.json']],
  ])('%s breaks at its own joints', (name, lines) => {
    expect(linesAt(130, name)).toEqual(lines);
  });

  it('keeps a name whole where the box can grow, and uses the width that this gives', () => {
    expect(linesAt(80, 'customer_lifetime_value of all the buyers', { keepWords: true })).toEqual([
      'customer_lifetime_value',
      'of all the buyers',
    ]);
  });

  it('keeps a word in katakana whole where the box can grow', () => {
    expect(linesAt(130, '自動インストルメンテーション', { keepWords: true })).toEqual([
      '自動',
      'インストルメンテーション',
    ]);
  });

  it('widens a box that can grow, sooner than leave a short word alone', () => {
    expect(linesAt(100, 'Warehouse 12', { keepWords: true })).toEqual(['Warehouse 12']);
  });

  it('loses no character, at any width', () => {
    const text = 'A (very) long_name.with/parts, 注文を確認する 👩‍👩‍👧 — « ok » ข้อมูลของลูกค้า e-mail 3.14 ( x';
    for (let width = 0; width < 400; width += 7)
      expect(linesAt(width, text).join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
  });
});

describe('lists and code', () => {
  const json = ['{', '  "id": 42,', '  "tags": [', '    "new"', '  ]', '}'];
  const quoted = json.map((line) => line.replaceAll('"', '#quot;'));

  it.each([
    ['mermaid', `flowchart TB\n  a["${quoted.join('<br>')}"]`],
    ['mermaid', `sequenceDiagram\n  note over A: ${json.join('<br>')}`],
    ['mermaid', `flowchart TB\n  a["<pre>${quoted.join('<br>')}</pre>"]`],
    ['graph', JSON.stringify({ nodes: [{ id: 'a', label: json.join('\n') }] })],
  ])('JSON keeps its lines and indentation in %s', async (lang, source) => {
    const all = await drawnLines(lang, source);
    const lines = all.slice(all.findIndex(({ text }) => text === '{')).slice(0, json.length);
    expect(lines.map(({ text }) => text)).toEqual(json.map((line) => line.trim()));
    const step = lines[1].left - lines[0].left;
    expect(step).toBeGreaterThan(5);
    expect(lines.map(({ left }) => Math.round((left - lines[0].left) / step) + 0)).toEqual([0, 1, 1, 2, 1, 0]);
  });

  it('JSON keeps its lines and indentation in a PlantUML note, though the messages wrap to fit', async () => {
    const code = json.with(1, '  "state": "paid in full", "id": 42,');
    const ask = 'reserve the stock for every line of the order and then tell the customer';
    const source = `A -> B: ${ask}\nnote over B\n${code.map((line) => `  ${line}`).join('\n')}\nend note\nB -> C: ${ask}`;
    const all = await drawnLines('plantuml', source, { width: 390 });
    expect(all.map(({ text }) => text)).not.toContain(ask);
    const lines = all.slice(all.findIndex(({ text }) => text === '{')).slice(0, code.length);
    expect(lines.map(({ text }) => text)).toEqual(code.map((line) => line.trim()));
    const step = lines[1].left - lines[0].left;
    expect(lines.map(({ left }) => Math.round((left - lines[0].left) / step) + 0)).toEqual([0, 1, 1, 2, 1, 0]);
  });

  it('a list in a PlantUML note hangs, and keeps its styles', async () => {
    const ask = 'reserve the stock for every line of the order and then tell the customer';
    const note = `note over B\n  - ${ask} **at once by mail** please\n  - paid\nend note`;
    const all = await drawnLines('plantuml', `A -> B: ${ask}\n${note}\nB -> C: ${ask}`, { width: 390 });
    const [first, last] = all.flatMap(({ text }, i) => (text.startsWith('- ') ? i : []));
    const item = all.slice(first, last);
    expect(item.map(({ text }) => text).join(' ')).toBe(`- ${ask} at once by mail please`);
    expect(item.slice(1).filter(({ left }) => left < item[0].left + 4)).toEqual([]);
    expect(item.length).toBeGreaterThan(1);
  });

  it('fields stay centred until one wraps, and then its rest hangs', async () => {
    const drawn = (label) => drawnLines('mermaid', `flowchart TB\n  a["${label}<br>id: 42"]`);
    const [short, id] = await drawn('state: paid in full');
    expect(id.left).toBeGreaterThan(short.left + 6);
    const [first, rest, last] = await drawn('state: paid in full and waiting for the warehouse');
    expect(last.left).toBeCloseTo(first.left, 0);
    expect(rest.left).toBeGreaterThan(first.left + 6);
  });

  it.each([
    ['mermaid', 'flowchart TB\n  a["<ul><li>one<ul><li>two</li></ul></li><li>three</li></ul>"]'],
    ['d2', 'a: |md\n  - one\n    - two\n  - three\n|'],
  ])('an HTML list keeps its levels in %s', async (lang, source) => {
    const [one, two, three] = (await drawnLines(lang, source)).filter(({ text }) => /\w/.test(text));
    expect(three.left).toBeCloseTo(one.left, 0);
    expect(two.left).toBeGreaterThan(one.left + 10);
  });

  it('an HTML table has columns', async () => {
    const table =
      "<table style='text-align:left'><tr><td>id</td><td>long</td></tr><tr><td>customer</td><td>text</td></tr></table>";
    const cells = await drawnLines('mermaid', `flowchart TB\n  a["${table}"]`);
    expect(cells.map(({ text }) => text)).toEqual(['id', 'long', 'customer', 'text']);
    expect(cells[1].left).toBeCloseTo(cells[3].left, 0);
  });

  it.each([
    '"<b>Checks</b><br>• the stock of every line of the order is reserved<br>• paid"',
    '"`**Checks**\n  - the stock of every line of the order is reserved\n  - paid`"',
  ])('a list stands flush left, and its items hang: %s', async (label) => {
    const [title, first, rest, ...others] = await drawnLines('mermaid', `flowchart TB\n  a[${label}]`);
    expect([title.text, first.text.slice(0, 5), others.at(-1).text]).toEqual(['Checks', '• the', '• paid']);
    expect(first.left).toBeCloseTo(others.at(-1).left, 0);
    expect(rest.left - first.left).toBeGreaterThan(6);
  });
});

it('keeps the marks of a Mermaid label across its line breaks', async () => {
  const label = "Reserve <b>the stock for every line</b> of the <a href='/x y'>order in the warehouse</a> &amp; ship";
  const lines = await drawnLines('mermaid', `flowchart TB\n  a["${label}"]`);
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.map(({ text }) => text).join(' ')).toBe(
    'Reserve the stock for every line of the order in the warehouse & ship',
  );
});
