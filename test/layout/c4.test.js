import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { draw, problemsOf } from '../support/model.js';

const SHOP = `C4Container
  title The shop
  Person(buyer, "Buyer", "Orders books and follows their delivery")
  Person(clerk, "Clerk")
  System_Boundary(shop, "Shop") {
    Container(api, "API", "Go")
    Container(orders, "Orders", "Java", "Takes each order through payment and packing")
    Container(stock, "Stock", "Rust")
    Container(search, "Search", "Python")
    ContainerDb(db, "Books", "PostgreSQL")
  }
  Rel(buyer, api, "Buys with", "HTTPS")
  Rel(clerk, api, "Packs with")
  Rel(api, orders, "Places")
  Rel(api, stock, "Reserves")
  Rel(api, search, "Asks")
  Rel(stock, db, "Counts")`;
const systems = (names, ...lines) =>
  ['C4Context', ...[...names].map((name) => `System(${name}, "${name.toUpperCase()}")`), ...lines].join('\n');

const renderer = createRenderer({ cache: false });
const render = (source, meta) => renderer.render({ lang: 'mermaid', source, meta });
const attrsOf = (markup, tag) =>
  [...markup.matchAll(new RegExp(`<${tag} [^>]*>`, 'g'))].map(([element]) =>
    Object.fromEntries([...element.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, value])),
  );
const holds = (outer, inner) =>
  outer.x < inner.x && outer.y < inner.y && outer.right > inner.right && outer.bottom > inner.bottom;

describe('a C4 diagram', () => {
  it('follows its relations down the page, with peers of one size in the order written', async () => {
    const drawn = await draw('mermaid', SHOP);
    expect(drawn.areInOrder('cy', ['buyer', 'api', 'stock', 'db'])).toBe(true);
    for (const peers of [
      ['orders', 'stock', 'search'],
      ['buyer', 'clerk'],
    ]) {
      expect(['cy', 'width', 'height'].map((side) => drawn.countOf(side, peers))).toEqual([1, 1, 1]);
      expect(drawn.areInOrder('cx', peers)).toBe(true);
    }
    const members = drawn.model.nodes.filter(({ id }) => holds(drawn.box('shop'), drawn.box(id)));
    expect(members.map(({ id }) => id)).toEqual(['api', 'orders', 'stock', 'search', 'db']);
    expect(drawn.width).toBeLessThanOrEqual(720);
  });

  it('has routes at right angles', async () => {
    const legs = (await draw('mermaid', SHOP)).model.edges.flatMap(({ route }) =>
      route.slice(1).map(([x, y], i) => Math.min(Math.abs(x - route[i][0]), Math.abs(y - route[i][1]))),
    );
    // Only a rounded corner slants.
    expect(Math.max(...legs)).toBeLessThanOrEqual(8);
  });

  it("ends a line on a person's outline, not on the box around it", async () => {
    const source = 'C4Context\nSystem(a, "A")\nPerson(p, "P")\nRel(a, p, "Mails")\nRel(p, a, "Answers")';
    const { model, svg } = await draw('mermaid', source);
    const [{ cx, cy, r }] = attrsOf(svg, 'circle');
    const [x, y] = model.edges[1].route[0];
    expect(y - (cy - r)).toBeGreaterThan(0.5);
    expect(Math.abs(Math.hypot(x - cx, y - cy) - r)).toBeLessThan(0.5);
  });

  it('has a copy that fits a phone, also where its author set a grid', async () => {
    for (const source of [SHOP, `${SHOP}\nUpdateLayoutConfig($c4ShapeInRow="3")`]) {
      const { html } = await render(source);
      const copy = attrsOf(html, 'svg').find((attrs) => attrs.class.includes('inkfence-narrow'));
      // Its smallest text has 11.25 px, and may shrink to 10.
      expect(Number(copy.width)).toBeLessThanOrEqual(358 * 1.125);
    }
  });

  it('numbers the steps of a dynamic diagram once', async () => {
    const shown = async (label) =>
      (await draw('mermaid', systems('ab', `Rel(a, b, "${label}")`).replace('Context', 'Dynamic'))).svg;
    expect(await shown('Calls')).toContain('>1: Calls<');
    expect(await shown('1. Calls')).toContain('>1. Calls<');
  });

  it('wraps a long title to the column', async () => {
    const { width } = await draw('mermaid', systems('a', `title ${'A long title '.repeat(20)}`));
    expect(width).toBeLessThanOrEqual(720);
  });

  it('is laid out in the syntax of c4-beta too, with its legend below', async () => {
    const source = `c4-beta context
      person a "Reader"
      softwareSystem b "Catalogue" "Lists every book that the library holds"
      softwareSystem c "Loans"
      a --> b : "Searches"
      a --> c : "Borrows"`;
    const drawn = await draw('mermaid', source);
    expect(['cy', 'width', 'height'].map((side) => drawn.countOf(side, ['b', 'c']))).toEqual([1, 1, 1]);
    expect(drawn.box('Legend').y).toBeGreaterThan(drawn.box('b').bottom);
  });
});

describe("the author's word on a C4 diagram", () => {
  it('puts each end on the side that its macro names', async () => {
    const drawn = await draw(
      'mermaid',
      systems('dlrum', 'Rel_U(m, u, "1")', 'Rel_D(m, d, "2")', 'Rel_L(m, l, "3")', 'Rel_R(m, r, "4")'),
    );
    expect([drawn.areInOrder('cy', [...'umd']), drawn.areInOrder('cx', [...'lmr'])]).toEqual([true, true]);
    expect(drawn.countOf('cy', [...'lmr'])).toBe(1);
    const { route } = drawn.model.edges[0];
    expect(route[0][1]).toBeGreaterThan(route.at(-1)[1]);
  });

  it('gets a warning where two macros cannot both hold', async () => {
    const problems = await problemsOf('mermaid', systems('ab', 'Rel_D(a, b, "1")', 'Rel_U(a, b, "2")'));
    expect(problems).toEqual([expect.stringMatching(/^warning \d+ Rel_U asks for "b" above "a"/)]);
  });

  it('keeps the heads of Rel_Back and BiRel, and follows the arrow', async () => {
    const drawn = await draw('mermaid', systems('abc', 'Rel_Back(a, b, "1")', 'BiRel(a, c, "2")'));
    expect(drawn.areInOrder('cy', [...'bac'])).toBe(true);
    // A line stops short of an outline by the length of the head there.
    const [back, both] = drawn.model.edges.map(({ route }) => [route[0][1], route.at(-1)[1]]);
    const [a, b, c] = [...'abc'].map(drawn.box);
    const gaps = [a.y - back[0], back[1] - b.bottom, both[0] - a.bottom, c.y - both[1]];
    expect(gaps.map((gap) => gap > 5)).toEqual([true, false, true, true]);
  });

  it('keeps a direction', async () => {
    const drawn = await draw('mermaid', systems('cba', 'direction LR', 'Rel(a, b, "1")', 'Rel(b, c, "2")'));
    expect([drawn.areInOrder('cx', [...'abc']), drawn.countOf('cy', [...'abc'])]).toEqual([true, 1]);
  });

  it.each([
    ['a count of columns', 'UpdateLayoutConfig($c4ShapeInRow="2")', undefined],
    ['the offset of a label', 'UpdateRelStyle(a, b, $offsetY="-20")', undefined],
    ['fit=scroll', '', 'fit=scroll'],
  ])("keeps Mermaid's own grid with %s", async (_, line, meta) => {
    const drawn = await draw('mermaid', systems('ab', 'Rel(a, b, "Calls")', line), meta);
    expect([drawn.countOf('cy', [...'ab']), drawn.box('a').width]).toEqual([1, 216]);
  });

  it('keeps a width and a font size', async () => {
    const config = '---\nconfig:\n  c4: { width: 260, systemFontSize: 20 }\n---\n';
    const drawn = await draw('mermaid', config + systems('ab', 'Rel(a, b, "Calls")'));
    expect([drawn.box('a').width, drawn.countOf('cx', [...'ab'])]).toEqual([260, 1]);
    expect(drawn.svg).toContain('font-size="20"');
  });
});
