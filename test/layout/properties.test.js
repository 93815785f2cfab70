import { layOutGraph } from 'inkfence/scene';
import { describe, expect, it } from 'vitest';
import { faultsOf, randomGraph } from '../support/graphs.js';
import { seeded } from '../support/random.js';

const ROOMS = { desktop: { width: 712, mayTurn: false }, phone: { width: 350, mayTurn: true } };
const seeds = (count, first = 1) => Array.from({ length: count }, (_, i) => first + i);
const faultsBySeed = (all, faultsFor) => all.flatMap((seed) => faultsFor(seed).map((fault) => `${seed}: ${fault}`));

describe('nothing overlaps, groups hold their members, and every edge joins its own ends and touches no stranger', () => {
  it.each([
    ['desktop', seeds(150)],
    ['phone', seeds(150, 1000)],
  ])('on a %s', (screen, all) => {
    const faultsFor = (seed) => faultsOf(randomGraph(seed), layOutGraph(randomGraph(seed), ROOMS[screen]));
    expect(faultsBySeed(all, faultsFor)).toEqual([]);
  });

  it.each([60, 150])('with %i nodes', (size) => {
    const graph = randomGraph(size, size);
    expect(faultsOf(graph, layOutGraph(graph, ROOMS.desktop))).toEqual([]);
  });

  it('and the check finds a node that was moved', () => {
    const graph = randomGraph(3, 8);
    const layout = layOutGraph(graph, ROOMS.desktop);
    Object.assign(layout.nodes[0], { x: layout.nodes[1].x, y: layout.nodes[1].y });
    expect(faultsOf(graph, layout)).toEqual(
      expect.arrayContaining(['n1 meets n0', expect.stringMatching(/misses an end/)]),
    );
  });
});

it('gives the same layout every time', () => {
  for (const seed of seeds(20))
    expect(layOutGraph(randomGraph(seed), ROOMS.phone)).toEqual(layOutGraph(randomGraph(seed), ROOMS.phone));
});

const boxesOf = (ids, edges, sizeOf = () => ({ width: 70, height: 36 })) => ({
  nodes: ids.map((id) => ({ id })),
  edges,
  groups: [],
  direction: 'TB',
  measure: () => ({ nodes: ids.map(sizeOf), labels: [], titles: [] }),
  textSize: { main: 14, smallest: 14 },
});

it('seldom changes the order of the rest when a leaf is added', () => {
  const changed = seeds(100).filter((seed) => {
    const { below, list } = seeded(seed);
    const ids = list(6 + below(6), (i) => `n${i}`);
    const link = (to) => ({ from: ids[Math.max(0, to - 1 - below(3))], to: ids[to], style: 'plain' });
    const edges = [...list(ids.length - 1, (i) => link(i + 1)), ...list(2, () => link(2 + below(ids.length - 2)))];
    const leaf = { from: ids[below(ids.length)], to: 'leaf', style: 'plain' };
    const [before, after] = [boxesOf(ids, edges), boxesOf([...ids, 'leaf'], [...edges, leaf])].map(
      (graph) => layOutGraph(graph, ROOMS.desktop).nodes,
    );
    const isSwapped = (i, j) =>
      before[i].y === before[j].y && after[i].y === after[j].y && before[i].x < before[j].x !== after[i].x < after[j].x;
    return ids.some((_, i) => ids.some((__, j) => i !== j && isSwapped(i, j)));
  });
  expect(changed.length).toBeLessThanOrEqual(12);
});

it.each(['TB', 'LR'])('ends an edge at a row of a table (%s)', (direction) => {
  for (const seed of seeds(40)) {
    const { below, list } = seeded(seed);
    const ids = list(2 + below(5), (i) => `t${i}`);
    const rows = ids.map(() => 2 + below(5));
    const endAt = (table) => ({ length: 10, width: 8, row: 36 + 24 * below(rows[table]) });
    const edges = list(ids.length - 1, (i) => [below(i + 1), i + 1]).map(([from, to]) => ({
      from: ids[from],
      to: ids[to],
      ends: [endAt(from), endAt(to)],
    }));
    const plain = boxesOf(ids, edges, (_, i) => ({ width: 120, height: 24 + 24 * rows[i] }));
    const graph = { ...plain, direction, nodes: ids.map((id) => ({ id, outline: 'table' })) };
    const layout = layOutGraph(graph, ROOMS.desktop);
    edges.forEach(({ from, to, ends }, i) => {
      const { points } = layout.edges[i];
      for (const [id, [x, y], { row }] of [
        [from, points[0], ends[0]],
        [to, points.at(-1), ends[1]],
      ]) {
        const box = layout.nodes[ids.indexOf(id)];
        expect(y - box.y).toBeCloseTo(row);
        expect(Math.min(Math.abs(x - box.x), Math.abs(x - box.x - box.width))).toBeCloseTo(0);
      }
    });
    expect(faultsOf(graph, layout).filter((fault) => !fault.includes('touches'))).toEqual([]);
  }
});
