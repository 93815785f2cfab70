// A note is laid out as a node of its own, tied to the node that it is about.
import { freeId } from './ids.ts';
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
