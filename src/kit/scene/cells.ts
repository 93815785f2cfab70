// Which cell of a grid each node gets, for the layouts that ELK has no words for. The flow runs along `rank`.
import type { Range } from './lines.ts';
import { ancestry } from './ranks.ts';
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
