// Which cell of a grid each node gets, for the layouts that ELK has no words for. The flow runs along `rank`.
import { diamondIds } from './diamonds.ts';
import type { Range } from './lines.ts';
import { ancestry, flowOrder, ranksOf, successorsOf } from './ranks.ts';
import type { Scene } from './types.ts';

/** `rank` is along the flow, and `track` across it. A track may lie halfway between two whole ones. */
export interface Cell {
  rank: number;
  track: number;
  /** Set for a node that stretches over several tracks. */
  lastTrack?: number;
}

export interface Area {
  ranks: Range;
  tracks: Range;
}

export interface Cells {
  of: Map<string, Cell>;
  zones: Map<string, Area>;
  /** Set when ranks are layers: edges run from one to the next, and each is spaced by itself. */
  isLayered?: boolean;
}

const rangeOf = (values: number[]): Range => [Math.min(...values), Math.max(...values)];
const areNear = (a: Range, b: Range): boolean => a[0] < b[1] + 1 && b[0] < a[1] + 1;

/** Frames each zone's nodes, unless the cells have zones already. Gives nothing if a frame would hold a stranger. */
export function withZones(scene: Scene, cells: Cells): Cells | undefined {
  if (cells.zones.size > 0) return cells;
  const lineage = ancestry(scene);
  const areaOf = (id: string): [string, Area] => {
    const own = [...cells.of].filter(([node]) => lineage(node).includes(id)).map(([, cell]) => cell);
    const tracks = own.flatMap(({ track, lastTrack = track }) => [track, lastTrack]);
    return [id, { ranks: rangeOf(own.map(({ rank }) => rank)), tracks: rangeOf(tracks) }];
  };
  const zones = (scene.groups ?? []).map(({ id }) => areaOf(id));
  const all = [...zones, ...[...cells.of.keys()].map(areaOf)];
  const isSound = ([id, { ranks, tracks }]: [string, Area]): boolean =>
    Number.isFinite(ranks[0]) &&
    all.every(
      ([other, area]) =>
        lineage(other).includes(id) ||
        lineage(id).includes(other) ||
        !(areNear(ranks, area.ranks) && areNear(tracks, area.tracks)),
    );
  return zones.every(isSound) ? { ...cells, zones: new Map(zones) } : undefined;
}

/** Bands follow each other on one side, and each runs the whole length of the other. */
function banded(of: Cells['of'], bands: Map<string, Range>, side: keyof Area): Cells {
  const whole: Range = [0, Math.max(0, ...[...of.values()].map((cell) => (side === 'ranks' ? cell.track : cell.rank)))];
  return { of, zones: new Map([...bands].map(([id, own]) => [id, { ranks: whole, tracks: whole, [side]: own }])) };
}

function predecessorsOf({ nodes, edges }: Scene): Map<string, string[]> {
  return successorsOf({ nodes, edges: edges.map(({ from, to }) => ({ from: to, to: from })) });
}

/** Of the edges out of a node, the first that leads furthest keeps to its track. Each other one starts a free track. */
export function pathCells(scene: Scene): Cells {
  const ranks = ranksOf(scene);
  const next = successorsOf(scene);
  const reaches = new Map<string, number>();
  const stops = new Set(scene.nodes.filter(({ role }) => role === 'end').map(({ id }) => id));
  for (const id of flowOrder(scene).toReversed()) {
    if (stops.has(id)) continue;
    next.get(id)!.sort((a, b) => (reaches.get(b) ?? 0) - (reaches.get(a) ?? 0));
    reaches.set(id, Math.max(ranks.get(id)!, reaches.get(next.get(id)![0]!) ?? 0));
  }
  const before = predecessorsOf(scene);
  const of: Cells['of'] = new Map();
  const taken = new Set<string>();
  const diamonds = diamondIds(scene);
  /** The side that each fork's last branch took. */
  const sides = new Map<string | undefined, number>();
  const waiting = scene.nodes.slice(0, 1).map(({ id }) => ({ id, track: 0 }));
  for (const { id: unplaced } of scene.nodes) {
    waiting.push({ id: unplaced, track: 0 });
    while (waiting.length > 0) {
      const start = waiting.shift()!;
      const chain: string[] = [];
      const isAhead = (from: string) => (to: string) => !of.has(to) && ranks.get(to)! > ranks.get(from)!;
      for (let id = of.has(start.id) ? undefined : start.id; id !== undefined; id = next.get(id)!.find(isAhead(id)))
        chain.push(id);
      if (chain.length === 0) continue;
      // A side branch starts right beside its fork.
      const [fork, ...otherWays] = before.get(chain[0]!)!;
      const beside = otherWays.length === 0 && fork !== undefined ? of.get(fork) : undefined;
      // A decision on the main line has a corner on each side, so its branches take turns.
      const side = start.track < 0 || (beside?.track === 0 && diamonds.has(fork!) && sides.get(fork) === 1) ? -1 : 1;
      if (beside) sides.set(fork, side);
      const fits =
        beside &&
        chain.every((id) => before.get(id)!.length === 1) &&
        chain.every((_, i) => !taken.has(`${beside.rank + i} ${beside.track + side}`));
      if (fits) for (const [i, id] of chain.entries()) ranks.set(id, beside.rank + i);
      const [first, last] = [ranks.get(chain[0]!)!, ranks.get(chain.at(-1)!)!];
      const span = Array.from({ length: last - first + 1 }, (_, i) => first + i);
      let { track } = start;
      while (span.some((rank) => taken.has(`${rank} ${track}`))) track += side;
      for (const rank of span) taken.add(`${rank} ${track}`);
      for (const id of chain) of.set(id, { rank: ranks.get(id)!, track });
      waiting.push(...chain.toReversed().flatMap((id) => next.get(id)!.map((to) => ({ id: to, track }))));
    }
  }
  const min = Math.min(0, ...[...of.values()].map(({ track }) => track));
  for (const cell of of.values()) cell.track -= min;
  return { of, zones: new Map() };
}

/** Folds a path into rows of `perRow` ranks, every other one running back. */
export function snakeCells({ of }: Cells, perRow: number): Cells {
  const rowOf = (rank: number): number => Math.floor(rank / perRow);
  const keyOf = ({ rank, track }: { rank: number; track: number }): number => rowOf(rank) * 1e5 + track;
  const tracks = [...new Set([...of.values()].map(keyOf))].toSorted((a, b) => a - b);
  const folded = [...of].map(([id, cell]) => {
    const place = cell.rank % perRow;
    return [
      id,
      { rank: rowOf(cell.rank) % 2 === 0 ? place : perRow - 1 - place, track: tracks.indexOf(keyOf(cell)) },
    ] as const;
  });
  return { of: new Map(folded), zones: new Map() };
}

/** A hand-over to another lane goes straight across where that cell is free, which keeps the picture short. */
export function laneCells(scene: Scene): Cells {
  const laneOf = new Map(scene.nodes.map(({ id, group }) => [id, group!]));
  const before = predecessorsOf(scene);
  const places = new Map<string, { rank: number; slot: number }>();
  const filled = new Map<string, number>();
  const lastRank = new Map<string, number>();
  const order = ranksOf(scene);
  for (const id of flowOrder(scene).toSorted((a, b) => order.get(a)! - order.get(b)!)) {
    const lane = laneOf.get(id)!;
    const earlier = before.get(id)!.filter((other) => places.has(other));
    let rank = Math.max(0, ...earlier.map((other) => places.get(other)!.rank + Number(laneOf.get(other) === lane)));
    const isHandOver = earlier.every((other) => laneOf.get(other) !== lane || places.get(other)!.rank + 1 < rank);
    if (isHandOver) rank = Math.max(rank, (lastRank.get(lane) ?? -1) + 1);
    const slot = filled.get(`${rank} ${lane}`) ?? 0;
    filled.set(`${rank} ${lane}`, slot + 1);
    lastRank.set(lane, Math.max(rank, lastRank.get(lane) ?? 0));
    places.set(id, { rank, slot });
  }
  const [of, bands] = [new Map<string, Cell>(), new Map<string, Range>()];
  let first = 0;
  for (const { id: lane } of scene.groups!) {
    const own = [...places].filter(([id]) => laneOf.get(id) === lane);
    for (const [id, { rank, slot }] of own) of.set(id, { rank, track: first + slot });
    const last = first + Math.max(0, ...own.map(([, { slot }]) => slot));
    bands.set(lane, [first, last]);
    first = last + 1;
  }
  return banded(of, bands, 'tracks');
}

/** Each stage takes a rank, or more when it has more than `perRank` nodes or edges of its own. */
export function stageCells(scene: Scene, perRank: number): Cells {
  const before = predecessorsOf(scene);
  const [of, bands] = [new Map<string, Cell>(), new Map<string, Range>()];
  let first = 0;
  for (const { id: stage } of scene.groups!) {
    const nodes = scene.nodes.filter(({ group }) => group === stage);
    const ids = new Set(nodes.map(({ id }) => id));
    const depths = ranksOf({ nodes, edges: scene.edges.filter(({ from, to }) => ids.has(from) && ids.has(to)) });
    let rank = first;
    for (const depth of [...new Set(depths.values())].toSorted((a, b) => a - b)) {
      // Near what it follows, so that fewer edges cross.
      const pull = (id: string): number => {
        const tracks = before.get(id)!.flatMap((other) => of.get(other)?.track ?? []);
        return tracks.length > 0 ? tracks.reduce((sum, track) => sum + track) / tracks.length : 0;
      };
      const layer = [...ids].filter((id) => depths.get(id) === depth).toSorted((a, b) => pull(a) - pull(b));
      for (const [i, id] of layer.entries()) of.set(id, { rank: rank + Math.floor(i / perRank), track: i % perRank });
      rank += Math.ceil(layer.length / perRank);
    }
    const last = Math.max(first, rank - 1);
    bands.set(stage, [first, last]);
    first = last + 1;
  }
  return banded(of, bands, 'ranks');
}
