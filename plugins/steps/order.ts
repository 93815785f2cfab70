import type { Scene } from '../../src/kit/scene/index.ts';
import { pathCells } from '../../src/kit/scene/internal.ts';

/** Ids as a reader meets them: a branch that starts beside its fork comes before the main line goes on. */
export function readingOrder(scene: Scene): string[] {
  const cells = pathCells(scene).of;
  const turns = new Map(scene.nodes.map(({ id }, i) => [id, i]));
  const rankOf = (id: string): number => cells.get(id)!.rank;
  const onward = scene.edges.filter(({ from, to }) => turns.get(from)! < turns.get(to)!);
  const read = new Set<string>();
  const waiting = [...turns.keys()].toReversed();
  while (waiting.length > 0) {
    const id = waiting.pop()!;
    if (read.has(id) || onward.some(({ from, to }) => to === id && !read.has(from))) continue;
    read.add(id);
    const next = onward.filter(({ from }) => from === id).map(({ to }) => to);
    waiting.push(...next.toSorted((a, b) => rankOf(b) - rankOf(a) || turns.get(b)! - turns.get(a)!));
  }
  return [...read];
}
