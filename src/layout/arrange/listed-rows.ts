// The rows that an author lists. They hold against the edges, and keep their order.
import { PITCH } from '../grid.ts';
import type { Level } from './level.ts';
import type { RankRule } from './ranks.ts';

/** The units of a level by the author's rows. A group stands where the first of its members is listed. */
export function listedRowsOf({ topology, units }: Level): number[][] {
  const { rows, pattern, groups } = topology.graph;
  const seen = new Set([-1]);
  const unitOf = (id: string): number => units.findIndex(({ areas }) => areas.has(topology.partOf(id)));
  const isStaged = pattern === 'stages' && units.every(({ part }) => part >= topology.nodeCount);
  return (isStaged ? groups.map(({ id }) => [id]) : (rows ?? []))
    .map((row) => row.map(unitOf).filter((unit) => !seen.has(unit) && seen.add(unit)))
    .filter((row) => row.length > 0);
}

/** `rules` then hold only among the units that are not listed, and for notes, which `beside` has. */
export function withListedRows(
  { units, depths }: Level,
  rows: number[][],
  rules: RankRule[],
  beside: Map<number, number>,
): RankRule[] {
  const listed = new Set(rows.flat());
  const rest = [...units.keys()].filter((unit) => !listed.has(unit) && !beside.has(unit));
  const inOrder = [...rows.slice(1), rest].flatMap((row, i) =>
    rows[i]!.flatMap((from) => row.map((to) => ({ from, to, gap: depths[from]! + PITCH }))),
  );
  return [...inOrder, ...rules.filter(({ from, to }) => beside.has(to) || (!listed.has(from) && !listed.has(to)))];
}
