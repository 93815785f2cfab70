import type { LayoutGraph } from '../types.ts';
import { ancestry, type Cell, type Cells, type Zone } from './cells.ts';

export function withoutNotes(graph: LayoutGraph): LayoutGraph {
  const notes = new Set(graph.edges.filter(({ noteSide }) => noteSide).map(({ to }) => to));
  return {
    ...graph,
    nodes: graph.nodes.filter(({ id }) => !notes.has(id)),
    edges: graph.edges.filter(({ noteSide }) => !noteSide),
  };
}

/** Puts each note beside its node: in a free cell, or else in a new track. */
export function withNoteCells(graph: LayoutGraph, given: Cells): Cells {
  const notes = graph.edges.filter(({ noteSide }) => noteSide);
  if (notes.length === 0) return given;
  const cells = structuredClone(given);
  const lineage = ancestry(graph);
  const openTrackAfter = (track: number, holders: string[]): void => {
    const moved = (at: number): number => (at > track ? at + 1 : at);
    for (const cell of cells.of.values()) {
      cell.track = moved(cell.track);
      if (cell.lastTrack !== undefined) cell.lastTrack = moved(cell.lastTrack);
    }
    for (const [id, zone] of cells.zones) {
      const grows = zone.tracks[1] === track && holders.includes(id);
      zone.tracks = [moved(zone.tracks[0]), grows ? track + 1 : moved(zone.tracks[1])];
    }
  };
  for (const { from, to: id } of notes) {
    const { rank, track, lastTrack = track } = cells.of.get(from)!;
    const holders = lineage(from);
    const isFree = (at: number): boolean => {
      const isNear = (low: number, high: number): boolean => low - 1 < at && at < high + 1;
      const fits = ([zone, { ranks, tracks }]: [string, Zone]): boolean =>
        holders.includes(zone)
          ? tracks[0] <= at && at <= tracks[1]
          : rank < ranks[0] || rank > ranks[1] || !isNear(...tracks);
      const isInWay = (cell: Cell): boolean => cell.rank === rank && isNear(cell.track, cell.lastTrack ?? cell.track);
      return at >= 0 && [...cells.zones].every(fits) && ![...cells.of.values()].some(isInWay);
    };
    const width = Math.max(...[...cells.of.values()].map((cell) => cell.track));
    let at = (lastTrack + 1 > width ? [track - 1, lastTrack + 1] : [lastTrack + 1, track - 1]).find(isFree);
    if (at === undefined) {
      // The new track goes on the side with no neighbour, so that the note parts no two nodes.
      const row = [...cells.of.values()].filter((cell) => cell.rank === rank);
      const isFirst = holders.length === 1 && row.length > 1 && row.every((cell) => cell.track >= track);
      openTrackAfter(isFirst ? track - 0.5 : lastTrack, holders);
      at = isFirst ? track : lastTrack + 1;
    }
    cells.of.set(id, { rank, track: at });
  }
  return cells;
}
