// Edges meet a diamond at its corners, in a layered layout.
import type { ElkNode, ElkPort } from 'elkjs';
import { centreOf, type Box, type Point } from '../../svg/geometry.ts';
import { diamondIds } from './diamonds.ts';
import { cornersOnly } from './edges.ts';
import { isClear } from './jogs.ts';
import type { Direction, Layout, Scene, Size, Sizes } from './types.ts';

/** Where the flow comes in, where it goes on, and where edges that run against it leave and arrive. */
export type Corner = 'in' | 'out' | 'backOut' | 'backIn';

const SIDES = { NORTH: [0.5, 0], EAST: [1, 0.5], SOUTH: [0.5, 1], WEST: [0, 0.5] } as const;
const SIDE_OF: Record<Direction, Record<Corner, keyof typeof SIDES>> = {
  TB: { in: 'NORTH', out: 'SOUTH', backOut: 'EAST', backIn: 'WEST' },
  BT: { in: 'SOUTH', out: 'NORTH', backOut: 'EAST', backIn: 'WEST' },
  LR: { in: 'WEST', out: 'EAST', backOut: 'SOUTH', backIn: 'NORTH' },
  RL: { in: 'EAST', out: 'WEST', backOut: 'SOUTH', backIn: 'NORTH' },
};
const MIN_STUB = 12;

export function cornerPorts(key: string, used: Set<Corner>, size: Size, direction: Direction): Partial<ElkNode> {
  const ports = [...used].map((corner): ElkPort => {
    const side = SIDE_OF[direction][corner];
    const [x, y] = [SIDES[side][0] * size.width, SIDES[side][1] * size.height];
    return { id: `${key}${corner}`, x, y, width: 0, height: 0, layoutOptions: { 'elk.port.side': side } };
  });
  return { ports, layoutOptions: { 'elk.portConstraints': 'FIXED_POS' } };
}

/** The same route from the corner at the side, for an edge that steps aside just after its diamond. */
function fromSide(points: Point[], diamond: Box): Point[] | undefined {
  if (points.length < 4) return undefined;
  const [start, , turn, next] = points as [Point, Point, Point, Point];
  const across = Math.abs(start[0] - points[1]![0]) < 0.01 ? 0 : 1;
  const centre = centreOf(diamond);
  const half = (across === 0 ? diamond.width : diamond.height) / 2;
  const aside = turn[across] - centre[across];
  const goesOn = (next[1 - across]! - turn[1 - across]!) * (start[1 - across]! - centre[1 - across]!) > 0;
  if (!goesOn || Math.abs(aside) < half + MIN_STUB) return undefined;
  const at = (offset: number): Point =>
    across === 0 ? [centre[0] + offset, centre[1]] : [centre[0], centre[1] + offset];
  return [at(Math.sign(aside) * half), at(aside), ...points.slice(3)];
}

/** Lets the branches of a decision leave by its side corners, where nothing is in the way. */
export function spreadBranches(scene: Scene, sizes: Sizes, layout: Layout): void {
  const diamonds = diamondIds(scene);
  for (const [i, { from }] of scene.edges.entries()) {
    const edge = layout.edges[i]!;
    const before = cornersOnly(edge.points);
    const points = diamonds.has(from) && fromSide(before, layout.nodes.get(from)!);
    if (points && isClear([points[0]!, points[1]!, before[2]!], i, from, layout, sizes)) edge.points = points;
  }
}
