import { readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { seeded } from '../support/random.js';

const GEOMETRY = 'lint="off overlapping-shapes text-overflow edge-through-shape"';
const renderer = createRenderer({ cache: false });
const WORDS = [
  'API',
  'Postgres',
  'a rather long label that has to wrap over lines',
  '注文を受け付けて在庫を確認する',
  'x',
  'Supercalifragilistic_identifier_with_no_end_in_sight',
  'Two\\nlines',
];
const KINDS = [
  undefined,
  'database',
  'vector-store',
  'queue',
  'gateway',
  'decision',
  'document',
  'cache',
  'llm',
  'client',
];

function randomGraph(seed) {
  const { below, pick, list } = seeded(seed);
  const mode = ['zones', 'zones', 'plain', 'lanes'][seed % 4];
  const groups = mode === 'plain' ? [] : list(1 + below(4), (i) => ({ id: `z${i}`, label: pick(WORDS) }));
  if (mode === 'zones')
    for (const [i, zone] of groups.entries()) if (i > 0 && below(3) === 0) zone.parent = `z${below(i)}`;
  const nodes = list(1 + below(20), (i) => ({
    id: `n${i}`,
    label: pick(WORDS),
    detail: pick([undefined, undefined, pick(WORDS)]),
    kind: pick(KINDS),
    shape: pick([undefined, undefined, undefined, 'ellipse', 'pill']),
    ...(mode === 'lanes' ? { lane: pick(groups).id } : { zone: pick([...groups, {}]).id }),
  }));
  const edges = list(below(nodes.length * 1.5), () => ({
    from: pick(nodes).id,
    to: pick(nodes).id,
    label: pick([undefined, undefined, pick(WORDS)]),
    kind: pick([undefined, 'read', 'async']),
  }));
  return {
    direction: pick([undefined, 'LR', 'TB', 'RL', 'BT']),
    [mode === 'lanes' ? 'lanes' : 'zones']: groups,
    nodes,
    edges,
  };
}

const holds = (outer, inner) =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + inner.width <= outer.x + outer.width + 0.1 &&
  inner.y + inner.height <= outer.y + outer.height + 0.1;
const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

async function expectTidy(lang, source, meta = '') {
  const { diagnostics, diagram } = await renderer.render({ lang, source, meta: `${GEOMETRY} ${meta}` });
  expect(diagnostics).toEqual([]);
  const { nodes, groups } = diagram.model;
  const boxOf = new Map(groups.map(({ id, box }) => [id, box]));
  expect([...nodes, ...groups].filter(({ group, box }) => group && !holds(boxOf.get(group), box))).toEqual([]);
  expect(nodes.filter((node, i) => nodes.slice(0, i).some((other) => overlap(node.box, other.box)))).toEqual([]);
  const isIn = ({ group }, id) =>
    group === id ||
    (group &&
      isIn(
        groups.find((one) => one.id === group),
        id,
      ));
  const parts = [...nodes, ...groups];
  const strangers = groups.flatMap((zone) =>
    parts.filter(
      (part) => part !== zone && !isIn(part, zone.id) && !isIn(zone, part.id) && overlap(part.box, zone.box),
    ),
  );
  expect(strangers).toEqual([]);
  return diagram;
}

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 32) }, (_, i) => i + 1);

describe('no shapes overlap, no edge crosses a node, labels stay inside and nodes stay in their zones', () => {
  it.each(SEEDS)('graph %i', async (seed) => {
    const graph = randomGraph(seed);
    const { model } = await expectTidy('graph', JSON.stringify(graph));
    expect([model.nodes.length, model.edges.length]).toEqual([graph.nodes.length, graph.edges.length]);
    expect(model.nodes.map(({ group }) => group)).toEqual(graph.nodes.map(({ zone, lane }) => zone ?? lane));
  });

  const LAYOUTS = ['hub', 'tree', 'snake', 'rows', 'columns', 'layered', 'lanes'];
  it.each(SEEDS.flatMap((seed) => [seed, seed + 1001]).map((seed) => [LAYOUTS[seed % 7], seed]))(
    'graph as %s, with notes, replicas and badges %i',
    async (layout, seed) => {
      const { below, pick, list } = seeded(seed);
      const isFree = ['hub', 'tree', 'snake'].includes(layout);
      const graph = randomGraph(seed * 4 + (layout === 'lanes' ? 3 : isFree ? 2 : below(3)));
      const rare = (value) => (below(5) === 0 ? value : undefined);
      for (const node of graph.nodes)
        Object.assign(node, { note: rare(pick(WORDS)), count: rare(3), emphasis: rare('strong'), width: rare(200) });
      for (const edge of graph.edges)
        Object.assign(edge, {
          badge: rare(7),
          arrowhead: rare('both'),
          to: rare(pick(graph.zones ?? [])?.id) ?? edge.to,
        });
      if (layout === 'rows' || layout === 'columns') {
        const rows = list(1 + below(4), () => []);
        for (const { id } of [...graph.nodes, ...graph.zones]) if (below(4) > 0) pick(rows).push(id);
        Object.assign(graph, { [layout]: rows, direction: undefined });
      } else if (layout !== 'lanes') graph.layout = layout;
      const { model } = await expectTidy('graph', JSON.stringify(graph));
      expect([model.nodes.length, model.edges.length]).toEqual([graph.nodes.length, graph.edges.length]);
    },
  );

  it.each(SEEDS.slice(0, SEEDS.length / 4))('mind map %i', async (seed) => {
    const { below, pick, list } = seeded(seed);
    const nodes = list(4 + below(24), (i) => ({ id: `n${i}`, label: pick(WORDS) }));
    const edges = nodes.slice(1).map(({ id }, i) => ({ from: `n${below(i + 1)}`, to: id }));
    await expectTidy('graph', JSON.stringify({ nodes, edges, arrowhead: 'none', direction: pick([undefined, 'LR']) }));
  });

  it.each(SEEDS.slice(0, SEEDS.length / 4))('Compose services %i', async (seed) => {
    const { below, pick, list } = seeded(seed);
    const service = (i) => ({
      image: pick(['nginx', 'postgres', 'rabbitmq']),
      networks: [...new Set(list(1 + below(2), () => pick(['x', 'y', 'z'])))],
      depends_on: [...new Set(list(i && below(4), () => `s${below(i)}`))],
    });
    const services = Object.fromEntries(list(3 + below(8), (i) => [`s${i}`, service(i)]));
    await expectTidy('architecture', JSON.stringify({ services }));
  });

  it.each(SEEDS.slice(0, SEEDS.length / 4))('workflow %i', async (seed) => {
    const { below, pick, list } = seeded(seed);
    let count = 0;
    const task = () => ({
      depends_on: list(count && below(3), () => `t${below(count)}`),
      id: `t${count++}`,
      name: pick(WORDS),
      status: 'done',
    });
    const waves = list(1 + below(5), () => ({ description: pick(WORDS), tasks: list(1 + below(8), task) }));
    expect((await expectTidy('workflow', JSON.stringify({ waves }))).model.nodes).toHaveLength(count);
  });

  it.each(SEEDS.slice(0, SEEDS.length / 2))('steps %i', async (seed) => {
    const { below, pick, list } = seeded(seed);
    const chain = () => list(1 + below(4), () => `${pick(WORDS)} ${below(6)}`).join(' -> ');
    const source = list(1 + below(4), (i) => pick([chain(), `Sure ${i}?\n  Yes: ${chain()}\n  No: ${chain()}`])).join(
      '\n',
    );
    await expectTidy('steps', source, `layout=${pick(['auto', 'lr', 'tb', 'snake'])}`);
  });
});

it.each(['LR', 'TB', 'RL', 'BT'])('edges leave a diamond by its corners, %s', async (direction) => {
  const nodes = ['start', 'ask', 'one', 'two', 'three'].map((id) => ({
    id,
    ...(id === 'ask' && { kind: 'decision' }),
  }));
  const branches = ['one', 'two', 'three', 'start'].map((to) => ({ from: 'ask', to, label: to }));
  const graph = { direction, nodes, edges: [{ from: 'start', to: 'ask' }, ...branches] };
  const { model } = await expectTidy('graph', JSON.stringify(graph));
  const { x, y, width, height } = model.nodes.find(({ id }) => id === 'ask').box;
  const offCentre = ([px, py]) => Math.min(Math.abs(px - x - width / 2), Math.abs(py - y - height / 2));
  const starts = model.edges.filter(({ from }) => from === 'ask').map(({ route }) => route[0]);
  expect(starts.map((start) => offCentre(start) < 1.5)).toEqual([true, true, true, true]);
});

describe('fits the column when the direction is left open', () => {
  const ids = Array.from({ length: 30 }, (_, i) => ({ id: `Item ${i}` }));
  it.each([
    ['graph', 'thirty loose nodes', JSON.stringify({ nodes: ids })],
    [
      'graph',
      'a chain',
      JSON.stringify({ nodes: ids, edges: ids.slice(1).map(({ id }, i) => ({ from: ids[i].id, to: id })) }),
    ],
    [
      'graph',
      'a fan',
      JSON.stringify({ nodes: ids, edges: ids.slice(1).map(({ id }) => ({ from: ids[0].id, to: id })) }),
    ],
    ['workflow', 'one large wave', JSON.stringify({ waves: [{ tasks: ids }] })],
    ['steps', 'thirty steps', ids.map(({ id }) => id).join('\n')],
  ])('%s: %s', async (lang, _name, source) => expect((await expectTidy(lang, source)).width).toBeLessThan(745));
});

it('draws 32 nodes and 44 edges in 7 zones tidily', async () => {
  const { model } = await expectTidy('graph', readFileSync('fixtures/graph/shop.graph', 'utf8'));
  expect([model.nodes.length, model.edges.length, model.groups.length]).toEqual([32, 44, 7]);
});

it.each([
  ['payments.settlement.completed_successfully', /^[a-z._]*[._]$/],
  ['onPaymentSettlementCompletedSuccessfully', /(on|Payment|Settlement|Completed)$/],
])('cuts %s at its joints', async (label, ending) => {
  const source = JSON.stringify({ nodes: [{ id: 'a' }, { id: 'b' }], edges: [{ from: 'a', to: 'b', label }] });
  const { html } = await createRenderer({ cache: false }).render({ lang: 'graph', source });
  const lines = [...html.matchAll(/>([^<]+)<\/tspan>/g)].map(([, line]) => line);
  expect(lines.join('')).toBe(label);
  for (const line of lines.slice(0, -1)) expect(line).toMatch(ending);
});
