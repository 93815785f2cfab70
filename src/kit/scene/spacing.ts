// Gives the lines of one axis their positions, so that all that stands on them keeps its distance.
import type { Range } from './lines.ts';

/** Something on a line, or halfway between two. */
export interface Item {
  kind: 'node' | 'edge' | 'label' | 'border';
  line: number;
  /** How far it reaches to each side. */
  before: number;
  after: number;
  /** The lines of the other axis that it covers. */
  rows: Range;
}

/** The least distance between two lines. */
export type Distance = readonly [from: number, to: number, min: number];

export type Gaps = Record<Item['kind'], Record<Item['kind'], number>>;

export function gapsOf(betweenNodes: number, betweenBorders: number, isTight: boolean): Gaps {
  const [padding, inset, clearance] = isTight ? [8, 8, 15] : [16, 13, 18];
  return {
    node: { node: betweenNodes, edge: clearance, label: clearance - 1, border: padding },
    edge: { node: clearance, edge: 12, label: 9, border: inset },
    label: { node: clearance - 1, edge: 9, label: 6, border: 6 },
    border: { node: padding, edge: inset, label: 6, border: betweenBorders },
  };
}

function distancesInRow(items: readonly Item[], gaps: Gaps): Distance[] {
  const byLine = new Map<number, Map<Item['kind'], { before: number; after: number }>>();
  for (const { kind, line, before, after } of items) {
    const kinds = byLine.get(line) ?? byLine.set(line, new Map()).get(line)!;
    const known = kinds.get(kind) ?? { before, after };
    kinds.set(kind, { before: Math.max(known.before, before), after: Math.max(known.after, after) });
  }
  const lines = [...byLine.keys()].toSorted((a, b) => a - b);
  return lines.slice(1).map((to, i) => {
    const needs = [...byLine.get(lines[i]!)!].flatMap(([kind, { after }]) =>
      [...byLine.get(to)!].map(([other, { before }]) => after + gaps[kind][other] + before),
    );
    return [lines[i]!, to, Math.max(...needs)];
  });
}

/** With `byRow`, only what shares a row is kept apart, so that a node may stand above the gap between two others. */
export function distancesOf(items: readonly Item[], gaps: Gaps, byRow: boolean): Distance[] {
  if (!byRow) return distancesInRow(items, gaps);
  const rows: Item[][] = [];
  for (const item of items)
    for (let row = item.rows[0] * 2; row <= item.rows[1] * 2; row++) (rows[row] ??= []).push(item);
  return rows.flatMap((row) => distancesInRow(row, gaps));
}

/** Meets the distances between near lines first, and spreads what each lacks evenly, which keeps symmetry. */
export function positionsOf(count: number, distances: readonly Distance[]): (line: number) => number {
  const steps = new Float64Array(count * 2);
  for (const [from, to, min] of distances.toSorted((a, b) => a[1] - a[0] - (b[1] - b[0]) || b[2] - a[2])) {
    const between = steps.subarray(from * 2, to * 2);
    const lack = min - between.reduce((sum, step) => sum + step, 0);
    if (lack > 0) for (let i = 0; i < between.length; i++) between[i]! += lack / between.length;
  }
  const positions = [0];
  for (const step of steps) positions.push(positions.at(-1)! + step);
  return (line) => Math.round(positions[line * 2]! * 2) / 2;
}
