// Random graphs for the shared layout, and what must hold for the layout of any graph.
import { seeded } from './random.js';

const OUTLINES = ['box', 'box', 'box', 'box', 'table', 'diamond', 'circle', 'dot', 'bar', 'fixed'];
const DIRECTIONS = ['TB', 'TB', 'LR', 'LR', 'BT', 'RL'];

/** Mostly a tree, with cycles, loops, parallel edges, nested groups and edges that end at groups. */
export function randomGraph(seed, size) {
  const { below, pick } = seeded(seed);
  const random = () => below(1000) / 1000;
  const count = size ?? 2 + below(16);
  const groups = [];
  for (let i = 0, all = random() < 0.5 ? 0 : 1 + below(Math.ceil(count / 4)); i < all; i++)
    groups.push({
      id: `g${i}`,
      parent: random() < 0.3 ? pick(groups)?.id : undefined,
      direction: random() < 0.25 ? pick(DIRECTIONS) : undefined,
    });
  const nodes = Array.from({ length: count }, (_, i) => ({
    id: `n${i}`,
    outline: pick(OUTLINES),
    parent: random() < 0.8 ? groups[Math.floor((i * groups.length) / count)]?.id : undefined,
  }));
  const ends = nodes.slice(1).flatMap(({ id }, i) => (random() < 0.9 ? [[`n${Math.max(0, i - below(5))}`, id]] : []));
  const anyPart = () => (random() < 0.1 ? (pick(groups) ?? pick(nodes)) : pick(nodes)).id;
  for (let i = below(count / 2 + 1); i > 0; i--) ends.push([anyPart(), anyPart()]);
  const edges = ends.map(([from, to]) => ({
    from,
    to,
    style: pick(['a', 'a', 'a', 'b', undefined]),
    isWeak: random() < 0.1,
  }));

  const textAt = (length, density) => {
    const lines = Math.ceil(length / [230, 160, 116, 84][density]);
    return { width: Math.ceil(length / lines), height: lines * 16 };
  };
  const lengthsOf = (parts, share) => parts.map(() => (random() < share ? 20 + below(220) : 0));
  const [names, labels, titles] = [lengthsOf(nodes, 1), lengthsOf(edges, random() * 0.7), lengthsOf(groups, 0.9)];
  const sizeOf = ({ outline }, { width, height }) =>
    ({
      dot: { width: 14, height: 14 },
      bar: { width: 70, height: 10 },
      circle: { width: width + 20, height: width + 20 },
      diamond: { width: width * 1.5 + 20, height: height * 2 + 20 },
    })[outline] ?? { width: width + 28, height: height + 20 };
  const measure = (density) => ({
    nodes: nodes.map((node, i) => sizeOf(node, textAt(names[i], density))),
    labels: labels.map((length) => (length ? textAt(length * 0.6, density) : undefined)),
    titles: titles.map((length) => (length ? textAt(length, density) : undefined)),
  });
  return { nodes, edges, groups, direction: pick(DIRECTIONS), measure, textSize: { main: 14, smallest: 14 } };
}

const SLACK = 0.6;
const gapBetween = (a, b) =>
  Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);
const overlap = (a, b) => gapBetween(a, b) < -SLACK;
const dot = ([x, y]) => ({ x, y, width: 0, height: 0 });
const encloses = (outer, { x, y, width, height }) =>
  [dot([x, y]), dot([x + width, y + height])].every((corner) => gapBetween(outer, corner) <= SLACK);
const legsOf = (points) =>
  points.slice(1).map(([x, y], i) => {
    const [fromX, fromY] = points[i];
    return { x: Math.min(x, fromX), y: Math.min(y, fromY), width: Math.abs(x - fromX), height: Math.abs(y - fromY) };
  });

/** Whether two lines run along each other, or one turns or ends on the other. Crossing is no touch. */
const touch = (a, b) =>
  [
    [a, b],
    [b, a],
  ].some(([one, other]) => one.some((point) => legsOf(other).some((leg) => gapBetween(leg, dot(point)) < 3)));

/** What is wrong with a layout, in words. */
export function faultsOf(graph, layout) {
  const faults = [];
  const check = (holds, ...words) => holds || faults.push(words.join(' '));
  const parts = [...graph.nodes, ...graph.groups];
  const boxes = new Map([...layout.nodes, ...layout.groups].map((box, i) => [parts[i].id, box]));
  const parents = new Map(parts.map(({ id, parent }) => [id, parent]));
  const isIn = (id, group) => id !== undefined && (id === group || isIn(parents.get(id), group));
  const whole = { x: 0, y: 0, width: layout.width, height: layout.height };

  parts.forEach(({ id, parent }, i) => {
    check(encloses(boxes.get(parent) ?? whole, boxes.get(id)), id, 'leaves', parent);
    for (const other of parts.slice(0, i))
      check(
        isIn(id, other.id) || isIn(other.id, id) || gapBetween(boxes.get(id), boxes.get(other.id)) > 2,
        id,
        'meets',
        other.id,
      );
  });
  layout.nodes.forEach(({ width, height, density }, i) => {
    const own = graph.measure(density).nodes[i];
    const fits = width > own.width - SLACK && height > own.height - SLACK;
    check(fits || graph.nodes[i].outline === 'bar', graph.nodes[i].id, 'is too small');
  });
  const texts = [...layout.groups.map(({ title }) => title), ...layout.edges.map(({ label }) => label)].filter(Boolean);
  texts.forEach((text, i) => {
    check(encloses(whole, text), 'text', i, 'leaves the picture');
    check(![...layout.nodes, ...texts.slice(0, i)].some((other) => overlap(text, other)), 'text', i, 'is covered');
  });

  const isJoined = (from, to, style) =>
    graph.edges.some((one) => one.from === from && one.to === to && one.style === style);
  graph.edges.forEach(({ from, to, style }, i) => {
    const { points, label } = layout.edges[i];
    const [name, legs] = [`${from}>${to}`, legsOf(points)];
    const endsAt = (id, point) => Math.abs(gapBetween(boxes.get(id), dot(point))) <= SLACK;
    check(endsAt(from, points[0]) && endsAt(to, points.at(-1)), name, 'misses an end');
    check(
      legs.every(({ width, height }) => Math.min(width, height) === 0),
      name,
      'is slanted',
    );
    graph.nodes.forEach(({ id }) => check(!legs.some((leg) => overlap(leg, boxes.get(id))), name, 'runs through', id));
    check(points.flat().every(Number.isFinite), name, 'has no place');
    check(Boolean(label) === Boolean(graph.measure(0).labels[i]), name, 'lacks its label');
    graph.edges.forEach((other, j) => {
      const its = layout.edges[j].points;
      if (j === i || its === points) return;
      check(!label || !legsOf(its).some((leg) => overlap(leg, label)), name, 'has its label on', other.from, other.to);
      const isTrue =
        style !== undefined &&
        style === other.style &&
        isJoined(from, other.to, style) &&
        isJoined(other.from, to, style);
      check(j > i || isTrue || !touch(points, its), name, 'touches', `${other.from}>${other.to}`);
    });
  });
  return faults;
}
