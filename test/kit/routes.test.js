import { readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { findAll, parseSvg, textContent } from 'inkfence/plugin';
import { describe, expect, it } from 'vitest';
import { seeded } from '../support/random.js';

const renderer = createRenderer({ cache: false });

async function draw(lang, source, meta = '') {
  const { diagnostics, diagram } = await renderer.render({
    lang,
    source,
    meta: `lint="off edge-through-shape" ${meta}`,
  });
  expect(diagnostics).toEqual([]);
  const { nodes, groups, edges } = diagram.model;
  return {
    svg: diagram.svg,
    boxOf: (name) => [...nodes, ...groups].find(({ id, label }) => id === name || label === name).box,
    routes: edges.map(({ route }) => route),
  };
}

/** The straight legs of a route as boxes, without its rounded corners. */
function legsOf(route) {
  const legs = [];
  for (const [i, [x, y]] of route.slice(1).entries()) {
    const [px, py] = route[i];
    const leg = { x: Math.min(x, px), y: Math.min(y, py), width: Math.abs(x - px), height: Math.abs(y - py) };
    if (Math.min(leg.width, leg.height) < 2 && leg.width + leg.height > 10) legs.push(leg);
  }
  return legs;
}
const overlap = (a, b, room = 0) =>
  a.x < b.x + b.width + room &&
  b.x < a.x + a.width + room &&
  a.y < b.y + b.height + room &&
  b.y < a.y + a.height + room;

/** The middle of a centred label. */
function placeOf(svg, label) {
  const text = findAll(parseSvg(svg), (one) => one.name === 'text' && textContent(one) === label)[0];
  const { x, y } = { ...text.children[0].attrs, ...text.attrs };
  return { x: Number(x), y: Number(y) - 4, width: 0, height: 0 };
}

describe('an edge back across zones', () => {
  it.each(['TB', 'LR', 'BT', 'RL'])('bends at most three times, and its label is on it, %s', async (direction) => {
    const source = `${readFileSync('fixtures/graph/delivery.graph', 'utf8')}direction: ${direction}`;
    const { routes, svg, boxOf } = await draw('graph', source);
    const legs = legsOf(routes.at(-1));
    expect(legs.length).toBeLessThanOrEqual(4);
    expect(legs.filter((leg) => overlap(leg, boxOf('CI')))).toEqual([]);
    expect(legs.some((leg) => overlap(leg, placeOf(svg, 'revert'), 30))).toBe(true);
  });
});

describe('wireframe arrows', () => {
  it.each([1, 2, 3, 4, 5, 6])('go around the shapes of dense grid %i', async (seed) => {
    const { below, list } = seeded(seed);
    const rows = list(4, (y) => `row { ${list(4, (x) => `box #n${y * 4 + x} ${40 + below(60)}x40`).join('; ')} }`);
    const arrows = list(8, () => `#n${below(16)} -> #n${below(16)}`);
    expect((await draw('wireframe', [...rows, ...arrows].join('\n'), 'look=clean')).routes).toHaveLength(8);
  });

  it('go around a screen that holds neither end', async () => {
    const source = `row { box "One" { box "Go" }; box "Two" { box "Top"; box "Low" }; box "Three" { box "End" } }\n"Go" -> "End"`;
    const { routes, boxOf } = await draw('wireframe', source, 'look=clean');
    expect(legsOf(routes[0]).length).toBeGreaterThan(1);
    expect(legsOf(routes[0]).filter((leg) => overlap(leg, boxOf('Two')))).toEqual([]);
  });

  it('do not run along each other', async () => {
    const source = `row { box "A"; box "B"; box "C" }\nrow { box "D"; box "E"; box "F" }\n"A" -> "F"\n"C" -> "D"`;
    const { routes } = await draw('wireframe', source, 'look=clean');
    const [one, other] = routes.map((route) => legsOf(route).filter(({ width }) => width > 20));
    expect(one.length * other.length).toBeGreaterThan(0);
    expect(one.filter((a) => other.some((b) => overlap(a, b, 4)))).toEqual([]);
  });
});

it('puts the label of a branch past the fork, where one line runs', async () => {
  const { svg, routes } = await draw(
    'steps',
    'Ask → Size?\n  Small: Pass\n  Medium: Check → Sign\n  Large: Audit → Sign',
    'layout=tb',
  );
  for (const label of ['Small', 'Medium', 'Large'])
    expect(
      routes.filter((route) =>
        legsOf(route).some((leg) =>
          overlap(leg, { ...placeOf(svg, label), x: placeOf(svg, label).x - 14, width: 28 }, 3),
        ),
      ).length,
    ).toBeLessThan(2);
});

it('starts each task of a workflow in the first layer that it can', async () => {
  const edges = ['ab', 'bc', 'cd', 'ae', 'ed', 'ef', 'df'].map(([source, target]) => ({ source, target }));
  const { boxOf } = await draw(
    'workflow',
    JSON.stringify({ direction: 'TB', nodes: [...'abcdef'].map((id) => ({ id })), edges }),
  );
  expect(boxOf('e').y).toBe(boxOf('b').y);
});

describe('concept', () => {
  it('runs the middle way of a convergence straight, whatever the others hold', async () => {
    const { routes } = await draw('concept', 'convergence | Lake | CRM;Sales | Bills;Cards | Clicks | Tickets | Logs');
    const heights = routes[2].map(([, y]) => y);
    expect(Math.max(...heights) - Math.min(...heights)).toBeLessThan(0.5);
  });

  it('keeps a name off the lines between quadrants', async () => {
    const { svg } = await draw('concept', 'quadrant | Debt | Middle:0.7;0.5');
    const dot = findAll(parseSvg(svg), ({ name }) => name === 'circle')[0];
    expect(Math.abs(placeOf(svg, 'Middle').y - Number(dot.attrs.cy))).toBeGreaterThan(10);
  });
});

describe('a diamond in a grid', () => {
  const lanes = readFileSync('fixtures/graph/returns.graph', 'utf8');
  const three = 'Read → In time?\n  Yes: Ask → Wait → In time?\n  No: Reject\n  Maybe: Log → Close';
  it.each([
    ['steps', three, 'layout=lr'],
    ['steps', three, 'layout=tb'],
    ['graph', lanes, 'direction=lr'],
    ['graph', lanes, 'direction=tb'],
    ['steps', 'Read → In time?\n  Yes: Close\n  No: Read', 'layout=lr'],
  ])('gives each branch a corner of its own (%#)', async (lang, source, meta) => {
    const { nodes, edges } = (await renderer.render({ lang, source, meta })).diagram.model;
    const { id, box } = nodes.find(({ role }) => role === 'decision');
    const cornerAt = ([x, y]) => {
      const [across, down] = [(x - box.x) / box.width - 0.5, (y - box.y) / box.height - 0.5];
      return Math.abs(across) > Math.abs(down) ? `x${Math.sign(across)}` : `y${Math.sign(down)}`;
    };
    const corners = [
      ...new Set(edges.filter(({ to }) => to === id).map(({ route }) => cornerAt(route.at(-1)))),
      ...edges.filter(({ from }) => from === id).map(({ route }) => cornerAt(route[0])),
    ];
    expect(corners).toEqual([...new Set(corners)]);
  });

  it('has side branches on both sides of the main line', async () => {
    const { boxOf } = await draw('steps', three, 'layout=lr');
    expect(boxOf('Reject').y).toBeLessThan(boxOf('Ask').y);
    expect(boxOf('Log').y).toBeGreaterThan(boxOf('Ask').y);
  });
});

describe('the gap for a wireframe arrow', () => {
  it('widens in each row that makes the same columns, and in no other', async () => {
    const source = `row { box "A"; box "B"; box "C" }\nrow { box "D"; box "E" }\nrow { box "F" 50x30; box "G" }\n"A" -> "B" "go on"`;
    const { boxOf } = await draw('wireframe', source, 'look=clean');
    expect(boxOf('E').x).toBe(boxOf('B').x);
    expect(boxOf('G').x - boxOf('F').x).toBeCloseTo(66);
  });

  it('widens in stacks that stand side by side', async () => {
    const source = `row { stack { box "A"; box "B" }; stack { box "C"; box "D" } }\n"A" -> "B"`;
    const { boxOf } = await draw('wireframe', source, 'look=clean');
    expect(boxOf('D').y).toBe(boxOf('B').y);
  });
});

it('folds a title that an edge would cross, and keeps its zone narrow', async () => {
  const source = graphOf(
    [{ id: 'proxy' }, { id: 'backend', icon: 'box', zone: 'private backend net' }],
    ['proxy>backend'],
    { zones: [{ id: 'private backend net' }] },
  );
  const { boxOf, routes, svg } = await draw('graph', source, 'direction=tb');
  const zone = boxOf('private backend net');
  expect(zone.width).toBeLessThanOrEqual(boxOf('backend').width + 70);
  expect(svg).toContain('>backend net<');
  expect(routes[0].at(-1)[0] - zone.x).toBeGreaterThan(70);
});

/** Edges as `from>to` or `from>to:label`. */
const graphOf = (nodes, edges, rest) =>
  JSON.stringify({
    nodes,
    edges: edges.map((edge) => edge.split(/[>:]/)).map(([from, to, label]) => ({ from, to, label })),
    ...rest,
  });

describe('a graph without zones', () => {
  const retry = (direction) =>
    graphOf(
      [
        'Request comes in',
        'In cache?',
        'Fetch from origin',
        'Status OK?',
        'Store',
        'Respond',
        'Wait and retry',
        'Fail with 502',
      ].map((label, i) => ({ id: 'abcdefgh'[i], label, kind: label.endsWith('?') ? 'decision' : undefined })),
      ['a>b', 'b>f:yes', 'b>c:no', 'c>d', 'd>e:200', 'd>g:5xx', 'd>h:gave up', 'g>c', 'e>f'],
      { direction },
    );

  it.each(['TB', 'LR'])('takes an edge back with one bend, and across no branch (%s)', async (direction) => {
    const { routes } = await draw('graph', retry(direction));
    const [branch, back] = [legsOf(routes[5]), legsOf(routes[7])];
    expect(back).toHaveLength(2);
    expect(back.filter((leg) => branch.some((other) => overlap(leg, other)))).toEqual([]);
  });
});

it('grows a node until the arrowheads on one side of it are apart', async () => {
  const ids = [...'abcdefg'];
  const source = graphOf(
    ['hub', ...ids].map((id) => ({ id })),
    ids.map((id) => `${id}>hub`),
    { direction: 'LR' },
  ).replaceAll(/"from":"(\w)"/g, '$&,"kind":"$1"');
  const ends = (await draw('graph', source)).routes.map((route) => route.at(-1));
  for (const [i, [x, y]] of ends.entries())
    for (const other of ends.slice(0, i)) expect(Math.hypot(x - other[0], y - other[1])).toBeGreaterThan(8);
});

it('straightens no edge onto the border of a zone', async () => {
  const kinds = {
    'Web app': 'client',
    'Mobile app': 'client',
    'API gateway': 'gateway',
    Auth: 'security',
    Orders: 'service',
    Payments: 'service',
    Kafka: 'queue',
    Postgres: 'database',
    Redis: 'cache',
    Stripe: 'external',
  };
  const source = graphOf(
    Object.entries(kinds).map(([label, kind], i) => ({ id: 'abcdefghij'[i], label, kind })),
    'a>c:HTTPS,b>c:HTTPS,c>d:verify token,c>e,e>f:charge,e>h,d>i,f>j,j>c:webhook,e>g,g>f'.split(','),
    {
      zones: Object.entries({ Clients: 'ab', 'Application services': 'cdef', Data: 'ghi' }).map(([id, ids]) => ({
        id,
        nodeIds: [...ids],
      })),
    },
  );
  const { routes, boxOf } = await draw('graph', source);
  const { x, y, width, height } = boxOf('Data');
  const upright = routes.flatMap(legsOf).filter((leg) => leg.height > leg.width);
  for (const side of [x, x + width])
    expect(upright.filter((leg) => overlap(leg, { x: side, y, width: 0, height }, 6))).toEqual([]);
});

it("joins a labelled edge with another at a diamond's corner", async () => {
  const lanes = { a: 'Staff', b: 'Manager', c: 'Manager', d: 'Finance', e: 'Finance', f: 'Staff' };
  const source = graphOf(
    Object.entries(lanes).map(([id, lane]) => ({ id, lane, kind: id === 'b' ? 'decision' : undefined })),
    ['a>b', 'f>b:again', 'b>c:no', 'b>d:yes', 'd>f:missing', 'c>e', 'd>e:ok'],
    { lanes: ['Staff', 'Manager', 'Finance'] },
  );
  const { routes } = await draw('graph', source);
  expect(routes[1].at(-1)).toEqual(routes[0].at(-1));
});

it.each(['customer_lifetime_value_daily', 'InvoiceReconciliationScheduler'])('keeps %s on one line', async (id) => {
  const { svg } = await draw('graph', graphOf([{ id }], []));
  expect(findAll(parseSvg(svg), ({ name }) => name === 'tspan')).toEqual([]);
});
