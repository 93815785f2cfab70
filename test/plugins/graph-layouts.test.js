import { describe, expect, it } from 'vitest';
import { draw, problemsOf } from '../support/model.js';
import { fence, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();

/** Edges as `from>to` or `from>to:label`. `more` has further keys for some nodes. */
function graphOf(written, { more = {}, ...rest } = {}) {
  const edges = written
    .split(' ')
    .map((edge) => edge.split(/[>:]/))
    .map(([from, to, label]) => ({ from, to, label }));
  const ids = new Set([...Object.keys(more), ...edges.flatMap(({ from, to }) => [from, to])]);
  return { nodes: [...ids].map((id) => ({ id, ...more[id] })), edges, ...rest };
}
const zone = (id, ...nodeIds) => ({ id, nodeIds });
const TIERS = graphOf(
  'kiosk>router till>router browser>router router>pricing router>inventory router>reporting pricing>ledger inventory>ledger',
  {
    more: Object.fromEntries(
      ['kiosk', 'till', 'browser', 'pricing', 'inventory', 'reporting'].map((id) => [
        id,
        { kind: 'service', label: `The ${id}` },
      ]),
    ),
    direction: 'TB',
    zones: [
      zone('top', 'kiosk', 'till', 'browser'),
      zone('middle', 'router', 'pricing', 'inventory', 'reporting'),
      zone('base', 'ledger'),
    ],
  },
);

describe('with no hints', () => {
  it('lines zones up, keeps the order written and gives a row one width', async () => {
    const { countOf, areInOrder } = await draw('graph', TIERS);
    const [zones, row] = [
      ['top', 'middle', 'base'],
      ['kiosk', 'till', 'browser'],
    ];
    expect([countOf('x', zones), countOf('width', zones), countOf('width', row)]).toEqual([1, 1, 1]);
    expect([areInOrder('cy', zones), areInOrder('cx', row)]).toEqual([true, true]);
  });

  it('shows all of three columns on a phone', async () => {
    const page = await open(await toHtml(fence('graph', JSON.stringify(TIERS))));
    await page.setViewport({ width: 390, height: 800 });
    const rights = await page.$$eval('figure svg text', (all) =>
      all.map((text) => text.getBoundingClientRect().right).filter(Boolean),
    );
    expect(rights.length).toBeGreaterThan(10);
    expect(Math.max(...rights)).toBeLessThan(390);
  });

  it('makes twin zones alike, side by side', async () => {
    const [web, db] = [{ label: 'Web' }, { label: 'Store' }];
    const { countOf, areInOrder } = await draw(
      'graph',
      graphOf('dns>w1 dns>w2 w1>d1 w2>d1 d1>d2', {
        direction: 'TB',
        more: { w1: web, d1: db, w2: web, d2: db },
        zones: [zone('east', 'w1', 'd1'), zone('west', 'w2', 'd2')],
      }),
    );
    for (const side of ['y', 'width', 'height']) expect(countOf(side, ['east', 'west'])).toBe(1);
    expect([areInOrder('cx', ['east', 'west']), countOf('cy', ['d1', 'd2'])]).toEqual([true, 1]);
  });

  it('keeps a chain straight past a side branch', async () => {
    const { countOf } = await draw('graph', graphOf('a>b b>c c>d d>e b>e', { direction: 'TB' }));
    expect(countOf('cx', [...'bcd'])).toBe(1);
  });

  it('winds a long chain into rows', async () => {
    const { countOf, width, height } = await draw('graph', graphOf('a>b b>c c>d d>e e>f f>g g>h'));
    expect([countOf('cy', [...'abcdefgh']), width > height]).toEqual([2, true]);
  });

  it('puts a hub between its spokes, with straight edges', async () => {
    const { model, areInOrder } = await draw('graph', graphOf('a>bus:up bus>a:down bus>b:x bus>c:y d>bus:z e>bus:w'));
    expect(areInOrder('cy', ['a', 'bus', 'e'])).toBe(true);
    expect(model.edges.filter(({ route }) => new Set(route.map(([x]) => Math.round(x))).size > 1)).toEqual([]);
  });

  it('takes a hand-over between lanes past no node', async () => {
    const lanes = { a: 'One', b: 'Two', c: 'One', d: 'Three' };
    const more = Object.fromEntries(Object.entries(lanes).map(([id, lane]) => [id, { lane }]));
    const { areInOrder } = await draw('graph', graphOf('a>b b>c c>d', { more, direction: 'LR' }));
    expect(areInOrder('cx', ['b', 'd'])).toBe(true);
  });
});

it('keeps the gaps that it is given, around a fork too', async () => {
  const { box } = await draw('graph', graphOf('a>b a>c', { direction: 'TB', rankSep: 120, nodeSep: 90 }));
  expect([box('b').y - box('a').bottom, box('c').x - box('b').right].map(Math.round)).toEqual([120, 90]);
});

describe('a tree', () => {
  const TREE = 'tea>green tea>black green>sencha green>matcha black>assam';
  const fillsOf = async (...input) =>
    Object.fromEntries((await draw('graph', ...input)).model.nodes.map(({ id, look }) => [id, look.fill]));

  it.each([
    [{ arrowhead: 'none' }, ''],
    [{}, 'layout=tree'],
  ])('has a colour for each branch (%j %s)', async (keys, meta) => {
    const { tea, green, black, sencha, assam } = await fillsOf(graphOf(TREE, keys), meta);
    expect([new Set([tea, green, black]).size, sencha, assam]).toEqual([3, green, black]);
  });

  it.each([{}, { layout: 'tree', more: { tea: { kind: 'service' } } }])('keeps its own colours (%j)', async (keys) => {
    expect(new Set(Object.values(await fillsOf(graphOf(TREE, keys)))).size).toBe(1);
  });

  it('has each parent over the middle of its children', async () => {
    const { box } = await draw('graph', graphOf(TREE, { layout: 'tree' }));
    expect(box('green').cx).toBeCloseTo((box('sencha').cx + box('matcha').cx) / 2, 0);
    expect(box('sencha').height).toBeLessThan(box('green').height);
  });
});

describe('rows and columns', () => {
  it.each([
    ['rows', 'cy', 'cx'],
    ['columns', 'cx', 'cy'],
  ])('%s hold against the edges', async (key, along, across) => {
    const { areInOrder, countOf } = await draw('graph', graphOf('a>b b>c c>d', { [key]: [['d'], ['c', 'a']] }));
    expect([areInOrder(along, [...'dcb']), areInOrder(across, [...'ca']), countOf(along, [...'ca'])]).toEqual([
      true,
      true,
      1,
    ]);
  });

  it.each([
    ['rows: [[api, dbb]]', /^error 2 rows\[0\]\[1\].*"db"/],
    ['rows: [[api], [api]]', /^error 2 .*placed twice/],
    ['rows: [[api]]\nlayout: hub', /^warning 3 layout: ignored/],
    ['layout: ring', /^error 2 layout/],
  ])('say what is wrong with %j', async (keys, expected) => {
    expect(await problemsOf('graph', `nodes: [{ id: api }, { id: db }]\n${keys}`)).toEqual([
      expect.stringMatching(expected),
    ]);
  });
});

describe('looks', () => {
  const lookOf = async (node) => (await draw('graph', { nodes: [{ id: 'a', ...node }] })).part('a').look;

  it('takes hue names and tones from the theme', async () => {
    expect((await lookOf({ fill: 'Green' })).fill).toBe((await lookOf({ tone: 'success' })).fill);
    expect((await lookOf({ fill: 'green' })).fill).not.toBe('#008000');
  });

  it('keeps red for failure', async () => {
    const danger = (await lookOf({ tone: 'danger' })).stroke;
    const { model } = await draw('graph', {
      nodes: [{ id: 'a', kind: 'security' }, { id: 'b' }],
      edges: [{ from: 'a', to: 'b', kind: 'error' }],
    });
    expect(model.edges[0].look.stroke).toBe(danger);
    expect(model.nodes[0].look.stroke).not.toBe(danger);
  });

  it('sets a note beside its node, and counts replicas', async () => {
    const { box, countOf, svg } = await draw(
      'graph',
      graphOf('a>b', { direction: 'TB', more: { a: { note: 'Warm', count: 5, width: 240 } } }),
    );
    expect(Math.abs(box('Warm').cy - box('a').cy)).toBeLessThan(6);
    expect([countOf('cx', ['a', 'Warm']), svg.includes('>×5<'), box('a').width > 230]).toEqual([2, true, true]);
  });

  it('sets code, bold and italic, and leaves other stars alone', async () => {
    const { svg, labels } = await draw('graph', {
      nodes: [{ id: '`GET /a`' }, { id: 'so **very** *fast*' }, { id: '*.log a*b' }],
    });
    expect(labels).toEqual(['GET /a', 'so very fast', '*.log a*b']);
    expect(svg).toMatch(/monospace[^]*italic/);
  });

  it.each([
    [3, undefined, false],
    [4, undefined, true],
    [4, false, false],
    [2, true, true],
  ])('with %i colours and legend: %s, has a key: %s', async (count, legend, hasKey) => {
    const nodes = ['queue', 'database', 'gateway', 'cache'].slice(0, count).map((kind, i) => ({ id: `n${i}`, kind }));
    expect((await draw('graph', { nodes, legend })).svg.includes('>queue<')).toBe(hasKey);
  });
});
