import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { drawCase, paddingOf, partsOf, readsFromRight } from '../support/figure.js';
import { fence, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const render = (source, options, block) =>
  createRenderer({ cache: false, ...options }).render({ lang: 'mermaid', source, ...block });

describe('every script', () => {
  it.each([
    'cyrillic-squeezed',
    'emoji-width',
    'tamil-spill',
    'thai-no-wrap',
    'false-overflow-warning',
    'dot-record-cjk',
  ])('%s lies inside its boxes, with no warning', async (name) => {
    const { html, messages } = await drawCase(name);
    const { texts, shapes } = await partsOf(await open(html.replace(/ textLength="[^"]*"/g, '')));
    expect(messages).toEqual([]);
    expect(Math.min(...texts.map((text) => paddingOf(text, shapes)))).toBeGreaterThan(3);
  });

  it('Thai breaks between words', async () => {
    const { texts } = await partsOf(await open((await drawCase('thai-no-wrap')).html));
    expect(texts.map(({ text }) => text.slice(-7))).toEqual(['ทั้งหมด', expect.stringContaining('เสมอ')]);
    expect(texts.map(({ text }) => text).join('')).toBe('ระบบจะตรวจสอบข้อมูลของลูกค้าทั้งหมดก่อนที่จะบันทึกลงในฐานข้อมูลกลางเสมอ');
  });

  it('a script that the source only escapes is measured as if it were written', async () => {
    const word = 'ಗ್ರಾಹಕರವಿನಂತಿಗಳು';
    const escaped = await render(
      `flowchart TB\n  a["${[...word].map((char) => `#${char.codePointAt(0)};`).join('')}"]`,
    );
    expect(escaped.diagram.width).toBe((await render(`flowchart TB\n  a["${word}"]`)).diagram.width);
  });

  it.each(['ltr', 'rtl'])('right-to-left labels read from the right on a page that is %s', async (dir) => {
    const { html } = await drawCase('rtl-word-order', { only: ['mermaid', 'dot'] });
    expect(await readsFromRight(await open(html, { root: `dir="${dir}"` }))).toEqual([true, true, true]);
  });

  it('a right-to-left line in several styles is one line', async () => {
    const page = await open(await toHtml(fence('mermaid', 'flowchart TB\n  a["<b>שלום</b> API עולם"]')));
    const lefts = await page.$eval('svg text', (text) => [0, 5, 9].map((at) => text.getExtentOfChar(at).x));
    expect(lefts).toEqual(lefts.toSorted((a, b) => b - a));
  });
});

describe('our own words', () => {
  const source = 'stateDiagram-v2\n  [*] --> Offen\n  Offen --> Zu: schließen';

  it('follow the page, and then the option', async () => {
    const { diagram } = await render(source, { locale: 'fr' }, { locale: 'de-AT' });
    expect([diagram.title, diagram.description]).toEqual([
      'Diagramm: Offen, Zu',
      'Start zu Offen; Offen zu Zu: schließen.',
    ]);
    expect((await render(source, { locale: 'fr' }, { meta: 'animate' })).html).toContain('Mettre l’animation en pause');
  });

  it('are arrows and no English where there is no translation', async () => {
    const { diagram } = await render(source, { locale: 'sw' });
    expect([diagram.title, diagram.description]).toEqual(['Offen, Zu', '● → Offen; Offen → Zu: schließen.']);
  });

  it('give way to the strings option, for all languages or for one', async () => {
    const strings = { source: 'Code', sw: { edge: '{from} hadi {to}' }, de: { source: 'Text' } };
    const { html } = await render(source, { locale: 'sw', strings }, { meta: 'source' });
    expect(html).toContain('Offen hadi Zu');
    expect(html).toContain('<summary>Code</summary>');
    expect(() => createRenderer({ strings: { sorce: 'x' } })).toThrow(/Did you mean "source"/);
  });
});

describe('a description', () => {
  it.each([
    ['pie\n"Dogs": 10\n"Cats": 30', 'Pie chart: Dogs, Cats', 'Dogs (10); Cats (30).'],
    [
      'classDiagram\nclass Order {\n+int id\n}\nOrder "1" --> "*" Line',
      'Class diagram: Order, Line',
      'Order to Line (1, *); Order (+int id).',
    ],
    [
      'sequenceDiagram\nA->>B: ask\nopt in stock\nB->>A: send\nend\nNote over B: Rests',
      'Sequence diagram: A, B',
      'A to B: ask; in stock (opt); B to A: send; Rests (B).',
    ],
  ])('reads out the facts of %j', async (source, title, description) => {
    expect((await render(source)).diagram).toMatchObject({ title, description });
  });
});
