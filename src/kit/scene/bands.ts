// Cells for lanes, which run along the flow, and for stages, which run across it.
import type { Block } from './blocks.ts';
import type { Area, Cell, Cells } from './cells.ts';
import { diamondIds } from './diamonds.ts';
import type { Range } from './lines.ts';
import { flowOrder, predecessorsOf, ranksOf, successorsOf } from './ranks.ts';
import { tracksOf } from './tracks.ts';
import type { Scene } from './types.ts';

/** Bands follow each other on one side, and each runs the whole length of the other. */
function banded(of: Cells['of'], bands: Map<string, Range>, side: keyof Area): Cells {
  const whole: Range = [0, Math.max(0, ...[...of.values()].map((cell) => (side === 'ranks' ? cell.track : cell.rank)))];
  return { of, zones: new Map([...bands].map(([id, own]) => [id, { ranks: whole, tracks: whole, [side]: own }])) };
}

/** A hand-over to another lane goes straight across where nothing is in its way, which keeps the picture short. */
export function laneCells(scene: Scene): Cells {
  const lanes = scene.groups!.map(({ id }) => id);
  const laneOf = new Map(scene.nodes.map(({ id, group }) => [id, lanes.indexOf(group!)]));
  const [before, next, diamonds] = [predecessorsOf(scene), successorsOf(scene), diamondIds(scene)];
  const places = new Map<string, { rank: number; slot: number }>();
  const filled = new Map<string, number>();
  /** The cells that hand-overs pass through. */
  const crossed = new Set<string>();
  const lastRank = new Map<number, number>();
  const order = ranksOf(scene);
  for (const id of flowOrder(scene).toSorted((a, b) => order.get(a)! - order.get(b)!)) {
    const lane = laneOf.get(id)!;
    const sideOf = (other: string): number => Math.sign(laneOf.get(other)! - lane);
    const cellsTo = (other: string, rank: number): string[] =>
      lanes.flatMap((_, i) => ((i - lane) * (i - laneOf.get(other)!) < 0 ? `${rank} ${i}` : []));
    const earlier = before.get(id)!.filter((other) => places.has(other));
    const comesFromBehind = (other: string): boolean =>
      sideOf(other) === 0 ||
      cellsTo(other, places.get(other)!.rank).some((cell) => filled.has(cell)) ||
      // A branch needs the corner on that side.
      (diamonds.has(id) && next.get(id)!.some((to) => to !== other && sideOf(to) === sideOf(other)));
    let rank = Math.max(0, ...earlier.map((other) => places.get(other)!.rank + Number(comesFromBehind(other))));
    const isHandOver = earlier.every((other) => sideOf(other) !== 0 || places.get(other)!.rank + 1 < rank);
    if (isHandOver) rank = Math.max(rank, (lastRank.get(lane) ?? -1) + 1);
    const isBlocked = (other: string): boolean => cellsTo(other, rank).some((cell) => filled.has(cell));
    while (crossed.has(`${rank} ${lane}`) || earlier.some(isBlocked)) rank++;
    for (const cell of earlier.flatMap((other) => cellsTo(other, rank))) crossed.add(cell);
    const slot = filled.get(`${rank} ${lane}`) ?? 0;
    filled.set(`${rank} ${lane}`, slot + 1);
    lastRank.set(lane, Math.max(rank, lastRank.get(lane) ?? 0));
    places.set(id, { rank, slot });
  }
  const [of, bands] = [new Map<string, Cell>(), new Map<string, Range>()];
  let first = 0;
  for (const [i, lane] of lanes.entries()) {
    const own = [...places].filter(([id]) => laneOf.get(id) === i);
    for (const [id, { rank, slot }] of own) of.set(id, { rank, track: first + slot });
    const last = first + Math.max(0, ...own.map(([, { slot }]) => slot));
    bands.set(lane, [first, last]);
    first = last + 1;
  }
  return banded(of, bands, 'tracks');
}

/** Slides the nodes of each rank, in their order, to stand under what leads to them. */
function alignedCells({ edges }: Scene, of: Cells['of']): Cells['of'] {
  const ranks = new Map([...of].map(([id, { rank }]) => [id, rank]));
  const rows: Block[][] = [];
  for (const [id, rank] of ranks) (rows[rank] ??= []).push({ id, rows: [], leaves: [id] });
  const tracks = tracksOf({ id: '', rows: rows.filter(Boolean), leaves: [...of.keys()] }, ranks, edges, true);
  // Between two staggered rows, every edge would bend, and they would run into each other.
  return new Map([...ranks].map(([id, rank]) => [id, { rank, track: Math.floor(tracks.get(id)!) }]));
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
  return banded(alignedCells(scene, of), bands, 'ranks');
}
