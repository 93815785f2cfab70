// Cells for a hub and its spokes. An edge that is no part of their tree is routed around it.
import type { LayoutGraph } from '../types.ts';
import type { Cell, Cells } from './cells.ts';
import { successorsOf } from './ranks.ts';

const MIN_SPOKES = 4;

type Children = Map<string, string[]>;

/** Edges between nodes, as groups have no cell. */
function nodeEdges({ nodes, edges }: LayoutGraph): LayoutGraph['edges'] {
  const ids = new Set(nodes.map(({ id }) => id));
  return edges.filter(({ from, to }) => from !== to && ids.has(from) && ids.has(to));
}

function neighboursOf(graph: LayoutGraph): Children {
  const edges = nodeEdges(graph).flatMap(({ from, to }) => [
    { from, to },
    { from: to, to: from },
  ]);
  return new Map([...successorsOf({ nodes: graph.nodes, edges })].map(([id, others]) => [id, [...new Set(others)]]));
}

/** Goes breadth first from each start that has not been reached. Children are in the order written. */
function forestOf({ nodes }: LayoutGraph, next: Children, starts: string[]): { roots: string[]; children: Children } {
  const turns = new Map(nodes.map(({ id }, i) => [id, i]));
  const [roots, children, reached] = [[] as string[], new Map() as Children, new Set<string>()];
  for (const start of [...starts, ...turns.keys()]) {
    if (reached.has(start)) continue;
    roots.push(start);
    reached.add(start);
    const queue = [start];
    for (const id of queue) {
      const own = [...new Set(next.get(id))].filter((other) => !reached.has(other));
      children.set(
        id,
        own.toSorted((a, b) => turns.get(a)! - turns.get(b)!),
      );
      for (const child of own) reached.add(child);
      queue.push(...own);
    }
  }
  return { roots, children };
}

/** Each leaf has a track, and a parent stands over the middle of its children. The roots are around track 0. */
function spread(roots: string[], children: Children): Cells['of'] {
  const of: Cells['of'] = new Map();
  const middleOf = (ids: string[]): number => Math.floor(of.get(ids[0]!)!.track + of.get(ids.at(-1)!)!.track) / 2;
  let leaves = 0;
  const visit = (id: string, rank: number): void => {
    const own = children.get(id)!;
    for (const child of own) visit(child, rank + 1);
    // Half a cell beside a child would make a jog.
    const middle = own.length === 0 ? leaves++ : middleOf(own);
    const near = own.map((child) => of.get(child)!.track).find((track) => Math.abs(track - middle) <= 0.5);
    of.set(id, { rank, track: own.length > 2 && own.length % 2 === 1 ? (near ?? middle) : middle });
  };
  for (const root of roots) visit(root, 0);
  const middle = roots.length > 0 ? middleOf(roots) : 0;
  for (const cell of of.values()) cell.track -= middle;
  return of;
}

function fromOrigin(of: Cells['of']): Cells {
  const [rank, track] = (['rank', 'track'] as const).map((side) => Math.min(...[...of.values()].map((c) => c[side])));
  for (const cell of of.values()) {
    cell.rank -= rank!;
    cell.track -= track!;
    if (cell.lastTrack !== undefined) cell.lastTrack -= track!;
  }
  return { of, zones: new Map() };
}

function hubOf(graph: LayoutGraph): [id: string, spokes: string[]] {
  return [...neighboursOf(graph)].reduce((best, one) => (one[1].length > best[1].length ? one : best));
}

/** Whether every edge meets one node, and traffic goes both ways, so that no layer comes before another. */
export function isHub(graph: LayoutGraph): boolean {
  const [hub, spokes] = hubOf(graph);
  const isStar = spokes.length === graph.nodes.length - 1 && graph.edges.every((e) => e.from === hub || e.to === hub);
  const isTwoWay = graph.edges.some(
    ({ from, to, ends }) =>
      ends?.[0] || graph.edges.some((other) => other.from === to && other.to === from && from !== to),
  );
  return isStar && isTwoWay && spokes.length >= MIN_SPOKES;
}

/**
 * The best-connected node in the middle, and the others on one, two or four `sides` of it. Where its edges could not
 * share a trunk, the hub is a bar that each meets in a straight line.
 */
export function hubCells(graph: LayoutGraph, sides: 1 | 2 | 4, hasLabels: boolean): Cells {
  const [hub] = hubOf(graph);
  const { roots, children } = forestOf(graph, neighboursOf(graph), [hub]);
  const spokes = [...children.get(hub)!, ...roots.slice(1)];
  const edges = nodeEdges(graph).filter(({ from, to }) => from === hub || to === hub);
  const sending = spokes.filter((id) => edges.some(({ from }) => from === id));
  const isOneWay = edges.every(({ ends }) => !ends?.[0]);
  const isSplit =
    isOneWay && sending.length > 0 && sending.length < spokes.length && !edges.some(({ to }) => sending.includes(to));
  const isPlain =
    isOneWay &&
    (isSplit || new Set(edges.map(({ from }) => from === hub)).size === 1) &&
    !hasLabels &&
    edges.every(({ style }) => style === edges[0]!.style);
  const isFlat = spokes.every((id) => children.get(id)!.length === 0);
  const isRing = sides === 4 && isFlat && !isSplit && spokes.length >= 4 && spokes.length <= (isPlain ? 8 : 4);

  const centre: Cell = { rank: 0, track: 0 };
  const of: Cells['of'] = new Map([[hub, centre]]);
  const half = Math.ceil((spokes.length - (isRing ? 2 : 0)) / 2);
  const before = sides === 1 ? [] : isSplit ? sending : spokes.slice(0, half);
  let after = spokes.filter((id) => !before.includes(id));
  if (isRing) {
    // Clockwise from the top.
    of.set(after[0]!, { rank: 0, track: 1 }).set(after.at(-1)!, { rank: 0, track: -1 });
    after = after.slice(1, -1).toReversed();
  }
  for (const [ids, way] of [[before, -1] as const, [after, 1] as const])
    for (const [id, { rank, track }] of spread(ids, children)) of.set(id, { rank: way * (rank + 1), track });
  const { outline = 'box', isBus } = graph.nodes.find(({ id }) => id === hub)!;
  if (!isRing && outline === 'box' && (!isPlain || isBus)) {
    const tracks = [0, ...children.get(hub)!.map((id) => of.get(id)!.track)];
    Object.assign(centre, { track: Math.min(...tracks), lastTrack: Math.max(...tracks) });
  }
  return fromOrigin(of);
}
