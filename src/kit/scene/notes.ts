// A note is laid out as a node of its own, tied to the node that it is about.
import type { Area, Cell, Cells } from './cells.ts';
import { freeId } from './ids.ts';
import { ancestry } from './ranks.ts';
import type { Scene, SceneNode } from './types.ts';

/** The notes and their ties come after the scene's own nodes and edges. */
export function withNotes(scene: Scene): Scene {
  const taken = new Set([...scene.nodes, ...(scene.groups ?? [])].map(({ id }) => id));
  const notes = scene.nodes
    .filter(({ note }) => note?.trim())
    .map(({ id, note, group }): SceneNode => ({ id: freeId(`${id}\nnote`, taken), label: note!, noteOn: id, group }));
  const ties = notes.map(({ id, noteOn }) => ({ from: noteOn!, to: id, dash: 'dotted', arrowhead: 'none' }) as const);
  return { ...scene, nodes: [...scene.nodes, ...notes], edges: [...scene.edges, ...ties] };
}

export function withoutNotes(scene: Scene): Scene {
  const nodes = scene.nodes.filter(({ noteOn }) => noteOn === undefined);
  return { ...scene, nodes, edges: scene.edges.slice(0, scene.edges.length - (scene.nodes.length - nodes.length)) };
}

/** Puts each note beside its node: in a free cell, or else in a new track. */
export function withNoteCells(scene: Scene, given: Cells): Cells {
  const notes = scene.nodes.filter(({ noteOn }) => noteOn !== undefined);
  if (notes.length === 0) return given;
  const cells = structuredClone(given);
  const lineage = ancestry(scene);
  const openTrackAfter = (track: number, holders: string[]): void => {
    const moved = (at: number): number => (at > track ? at + 1 : at);
    for (const cell of cells.of.values()) {
      cell.track = moved(cell.track);
      if (cell.lastTrack !== undefined) cell.lastTrack = moved(cell.lastTrack);
    }
    for (const [id, zone] of cells.zones) {
      const grows = zone.tracks[1] === track && (holders.includes(id) || scene.layout === 'stages');
      zone.tracks = [moved(zone.tracks[0]), grows ? track + 1 : moved(zone.tracks[1])];
    }
  };
  for (const { id, noteOn } of notes) {
    const { rank, track, lastTrack = track } = cells.of.get(noteOn!)!;
    const holders = lineage(noteOn!);
    const isFree = (at: number): boolean => {
      const isNear = (low: number, high: number): boolean => low - 1 < at && at < high + 1;
      const fits = ([zone, { ranks, tracks }]: [string, Area]): boolean =>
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
