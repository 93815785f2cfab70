import { createRenderer, defineLanguage, h } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { chain, crowd } from '../support/diagrams.js';
import { collisions, drawCase, partsOf, touch } from '../support/figure.js';
import { fence, project, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const PHONE = { width: 390 };
const render = (lang, source, options, meta) =>
  createRenderer({ cache: false, ...options }).render({ lang, source, meta });

/** The share of the picture that is in view, and its texts. */
async function view(page) {
  const inView = await page.$eval('.inkfence-scroll', (box) => box.clientWidth / box.scrollWidth);
  const { texts } = await partsOf(page);
  // The smallest of no texts would be Infinity, which passes for readable.
  expect(texts).not.toEqual([]);
  return {
    inView,
    texts,
    smallest: Math.min(...texts.map(({ px }) => px)),
    rows: new Set(texts.map(({ y }) => Math.round(y / 20))).size,
  };
}
const see = async (markdown, screen, options) => view(await open(await toHtml(markdown, options), screen));

const wordsOf = (texts) => texts.flatMap(({ text }) => text.split(/\s+/)).toSorted();
/** An overview is wholly in view too, so being whole proves nothing without the size of the text. */
function expectWholeAndReadable({ inView, smallest, texts }) {
  expect([inView, collisions(texts)]).toEqual([1, []]);
  expect(smallest).toBeGreaterThanOrEqual(10);
}

const FAN = `flowchart TB\n${Array.from({ length: 10 }, (_, i) => `  hub --> s${i}[Service number ${i}]`).join('\n')}`;
const LOOSE = `flowchart TB\n${Array.from({ length: 9 }, (_, i) => `  a${i}[Request ${i}] --> b${i}[Answer ${i}]`).join('\n')}`;
const TALK =
  'sequenceDiagram\n  Browser->>Gateway: send the signed order with its key\n  Gateway->>Orders: check the stock and reserve it\n  Orders->>Bank: take the payment from the card';

describe('a language', () => {
  const roomOf = async (options, meta) => {
    const draw = (_, { room }) => ({
      kind: 'Probe',
      title: JSON.stringify(room ?? null),
      svg: h('svg', { viewBox: '0 0 40 40' }, h('rect', { width: 40, height: 40 })),
    });
    const languages = [defineLanguage({ name: 'probe', version: '1', draw })];
    return JSON.parse((await render('probe', 'a', { languages, ...options }, meta)).diagram.title);
  };

  it.each([
    [{}, '', { column: 720, mayTurn: false }],
    [{ columnWidth: 600 }, 'width=50% reflow', { column: 300, mayTurn: true }],
    [{ reflow: true }, 'fit=scroll', null],
    [{ fit: 'scroll' }, 'reflow', { column: 720, mayTurn: true }],
  ])('is told its room, with %j and "%s"', async (options, meta, room) => {
    expect(await roomOf(options, meta)).toEqual(room);
  });

  it('draws a concept for a narrow column at once, with no need to shrink', async () => {
    const source = 'bar | Time spent | Tests and checks: 9 | Compiling: 3';
    const [usual, narrow] = [await render('concept', source), await render('concept', source, { columnWidth: 480 })];
    expect(usual.diagram.width).toBeGreaterThan(520);
    expect(narrow.diagram.width).toBeLessThanOrEqual(500);
  });
});

describe('a diagram that is too wide', () => {
  const GANTT = 'gantt\n  dateFormat YYYY-MM-DD\n  section Build\n  Design :a, 2026-01-05, 20d\n  Code :after a, 30d';
  const DOT = `digraph { rankdir=LR; "Write the change" -> "Open a request" -> "Run the checks" -> "Ask for review" -> "Merge the change" -> "Write release notes" -> "Tell the users" }`;
  const GRAPH = `direction: LR\nnodes: [{id: Browser}, {id: Gateway}, {id: Orders}, {id: Payments}, {id: Ledger}]\nedges: [{from: Browser, to: Gateway}, {from: Gateway, to: Orders}, {from: Orders, to: Payments}, {from: Payments, to: Ledger}]`;

  it.each([
    ['a chain', 'mermaid', chain(12)],
    ['a short chain', 'mermaid', chain(6)],
    ['loose parts', 'mermaid', LOOSE],
    ['a sequence', 'mermaid', TALK],
    ['a Gantt chart', 'mermaid', GANTT],
    ['a pie', 'mermaid', 'pie\n  "Tests and checks" : 9\n  "Compiling" : 3'],
    ['DOT', 'dot', DOT],
    ['a scene', 'graph', GRAPH],
  ])('is whole and readable in a column and on a phone: %s', async (_name, lang, source) => {
    const { nodes, edges, items = [] } = (await render(lang, source, { fit: 'scroll' })).diagram.model;
    const words = [...nodes, ...edges, ...items].flatMap(({ label }) => label.match(/\S+/g) ?? []);
    expect(words.length).toBeGreaterThan(2);
    for (const screen of [undefined, PHONE]) {
      const seen = await see(fence(lang, source), screen);
      expectWholeAndReadable(seen);
      expect(wordsOf(seen.texts)).toEqual(expect.arrayContaining(words));
    }
  });

  it('shows all of a wide rank at a readable size', async () => {
    const source = FAN.replaceAll('Service number', 'Notifications');
    const [fitted, plain] = [await see(fence('mermaid', source)), await see(fence('mermaid fit=scroll', source))];
    expect(plain.inView).toBeLessThan(1);
    expectWholeAndReadable(fitted);
    expect(wordsOf(fitted.texts)).toEqual(wordsOf(plain.texts));
  });

  it('shows C4 whole', async () => {
    expectWholeAndReadable(await view(await open((await drawCase('c4-scrolls')).html)));
  });

  it('keeps its direction in a column, unless reflow is set', async () => {
    const steps = async (meta) =>
      (await see(fence(`mermaid ${meta}`, chain(8)))).texts.filter(({ text }) => /^(Plan|Write)/.test(text));
    const [[first, second], [top, next]] = [await steps(''), await steps('reflow')];
    expect([first, second, top, next].map(({ text }) => text.split(' ')[0])).toEqual([
      'Plan',
      'Write',
      'Plan',
      'Write',
    ]);
    expect(second.left).toBeGreaterThan(first.right);
    expect(next.top).toBeGreaterThan(top.bottom);
  });

  it('keeps every edge joined to its nodes when it is wound into rows', async () => {
    const { nodes, edges } = (await render('mermaid', chain(16))).diagram.model;
    const gap = ([x, y], { box }) => Math.max(box.x - x, x - box.x - box.width, box.y - y, y - box.y - box.height);
    expect([nodes.length, edges.length]).toEqual([16, 15]);
    expect(new Set(nodes.map(({ box }) => box.y)).size).toBeGreaterThan(1);
    for (const [i, { route }] of edges.entries())
      expect(Math.max(gap(route[0], nodes[i]), gap(route.at(-1), nodes[i + 1]))).toBeLessThan(12);
  });

  it('fits the column that the site has', async () => {
    const screen = { head: '<style>body{max-width:522px}</style>' };
    const page = fence('mermaid', chain(7));
    expect((await render('mermaid', chain(7), { columnWidth: 522 })).diagram.width).toBeLessThan(
      (await render('mermaid', chain(7))).diagram.width,
    );
    expectWholeAndReadable(await see(page, screen, { columnWidth: 522 }));
  });

  it('only scrolls with fit=scroll, for a fence or a site', async () => {
    for (const [meta, options] of [['fit=scroll'], ['', { fit: 'scroll' }]]) {
      const html = await toHtml(fence(`mermaid ${meta}`, chain(16)), options);
      const { rows, inView, smallest, texts } = await view(await open(html, PHONE));
      expect([rows, texts.length]).toEqual([1, 16]);
      // Anything else with so little in view would start as an overview.
      expect(inView).toBeLessThan(0.5);
      expect(smallest).toBeGreaterThanOrEqual(10);
      expect(html).not.toContain('type="checkbox"');
    }
  });
});

it('a diagram that fits is unchanged', async () => {
  expect((await render('mermaid', TALK)).diagram.svg).toBe(
    (await render('mermaid', TALK, { fit: 'scroll' })).diagram.svg,
  );
});

it("a language's narrower drawings are tried in order, until one fits", async () => {
  const tried = [];
  const banner = (width) => ({
    kind: 'Banner',
    svg: h('svg', { viewBox: `0 0 ${width} 40` }, h('text', { y: 20, 'font-size': 10 }, 'Hi')),
  });
  function* narrower({ column }) {
    for (const width of [900, 700, 300, 100]) yield (tried.push([column, width]), banner(width));
  }
  const languages = [defineLanguage({ name: 'banner', version: '1', draw: () => ({ ...banner(1000), narrower }) })];
  expect((await render('banner', 'x', { languages, workers: false })).diagram.width).toBe(700);
  expect(tried.join(' ')).toBe('720,900 720,700 358,900 358,700 358,300');
});

it('screen readers, print and the SVG file get one copy of two layouts', async () => {
  const html = await toHtml(fence('mermaid', chain(6)));
  expect(html.match(/<svg[^>]*>/g).map((tag) => tag.includes('data-pagefind-ignore'))).toEqual([false, true]);
  expect((await render('mermaid', chain(6))).diagram.svg.match(/<svg/g)).toHaveLength(1);
  const page = await open(html, PHONE);
  const images = await page.$$('::-p-aria([role="image"])');
  expect(images).toHaveLength(1);
  const { description } = await page.accessibility.snapshot({ root: images[0], interestingOnly: false });
  expect(description.trim()).toBe((await render('mermaid', chain(6))).diagram.description);
  await page.emulateMediaType('print');
  expect(await view(page)).toMatchObject({ inView: 1, rows: 1 });
});

describe('what does not fit, with no script', () => {
  const NO_SCRIPT = { head: `<meta http-equiv="Content-Security-Policy" content="script-src 'none'">` };

  it('scrolls while half of it is in view, and can be shown whole', async () => {
    const page = await open(await toHtml(fence('mermaid', crowd(18))), NO_SCRIPT);
    const before = await view(page);
    expect(before.inView).toSatisfy((share) => share > 0.5 && share < 1);
    expect(before.smallest).toBeGreaterThanOrEqual(10);
    await page.click('::-p-aria(Whole diagram)');
    expect((await view(page)).inView).toBe(1);
  });

  it('is an overview when it is larger, and can be shown at a readable size', async () => {
    const page = await open(await toHtml(fence('mermaid', crowd(18))), { ...NO_SCRIPT, ...PHONE });
    const overview = await view(page);
    expect([overview.inView, overview.smallest < 10]).toEqual([1, true]);
    await page.click('::-p-aria(Readable size)');
    const readable = await view(page);
    expect(readable.smallest).toBeGreaterThanOrEqual(10);
    expect(wordsOf(readable.texts)).toEqual(wordsOf(overview.texts));
  });

  it('does not widen a flex parent, nor collapse in a table', async () => {
    const html = await toHtml(fence('mermaid', chain(7)));
    const widthIn = async (wrap, screen) => (await open(wrap, screen)).$eval('figure', (figure) => figure.clientWidth);
    expect(await widthIn(`<div style="display:flex"><div>${html}</div></div>`, PHONE)).toBe(358);
    expect(await widthIn(`<table><tr><td>${html}</table>`)).toBeGreaterThan(700);
  });
});

it('controls lie clear of the picture', async () => {
  const page = await open((await drawCase('zoom-button-covers-label', { downloads: true })).html);
  const boxes = (selector) => page.$$eval(selector, (all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  const [[picture], controls] = [await boxes('svg'), await boxes('button')];
  expect(controls.map((control) => control.width > 0 && !touch(control, picture))).toEqual([true, true, true, true]);
});

it('width and align place a diagram, and a value that is not ours only warns', async () => {
  const boxOf = async (meta) =>
    (await open(await toHtml(fence(`mermaid ${meta}`, chain(2))))).$eval('svg', (svg) =>
      svg.getBoundingClientRect().toJSON(),
    );
  expect(await boxOf('width=400 align=right')).toMatchObject({ width: 400, right: 860 });
  expect(await boxOf('width=50%')).toMatchObject({ width: 360, left: 320 });
  expect(await boxOf('align=left')).toMatchObject({ left: 140 });
  expect((await render('mermaid', chain(2), {}, 'width={300}')).diagnostics).toMatchObject([{ severity: 'warning' }]);
});

it('a PNG has a layout for phones too', async () => {
  const { images } = await render('mermaid', chain(6), { root: project() }, 'format=png mode=light');
  expect(images.map(({ isNarrow, width }) => [isNarrow, width < 358])).toEqual([
    [undefined, false],
    [true, true],
  ]);
  const page = await open(await toHtml(fence('mermaid format=png mode=light', chain(6)), { root: project() }), PHONE);
  expect(await page.$$eval('img', (all) => all.map((image) => image.checkVisibility()))).toEqual([false, true]);
});
