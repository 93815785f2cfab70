// Cells for a procedure: a main line with branches beside it, straight or wound into rows.
import type { Cells } from './cells.ts';
import { diamondIds } from './diamonds.ts';
import { flowOrder, predecessorsOf, ranksOf, successorsOf } from './ranks.ts';
import type { Scene } from './types.ts';

/** Each node's successors, the main one first: that with the longest way ahead of it, or else the answer "yes". */
function branchesOf(scene: Scene): Map<string, string[]> {
  const next = successorsOf(scene);
  const lengths = new Map<string, number>();
  const stops = new Set(scene.nodes.filter(({ role }) => role === 'end').map(({ id }) => id));
  const agreed = new Set(
    scene.edges.filter(({ label = '' }) => /^yes$/i.test(label)).map(({ from, to }) => `${from}\n${to}`),
  );
  for (const id of flowOrder(scene).toReversed()) {
    if (stops.has(id)) continue;
    const weightOf = (to: string): number => (lengths.get(to) ?? 0) + (agreed.has(`${id}\n${to}`) ? 0.5 : 0);
    const main = next.get(id)!.toSorted((a, b) => weightOf(b) - weightOf(a))[0];
    if (main !== undefined) next.set(id, [...new Set([main, ...next.get(id)!])]);
    lengths.set(id, 1 + (lengths.get(main!) ?? 0));
  }
  return next;
}

/** A node's main branch keeps to its track. Each other one starts a free track. */
export function pathCells(scene: Scene): Cells {
  const ranks = ranksOf(scene);
  const next = branchesOf(scene);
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
