// Edges that share a trunk are each drawn whole. This keeps such a picture true: a dashed trunk stays dashed, and a
// crossing does not look like a junction.
import { lengthOf, numbersIn, type Box, type Point } from '../svg/geometry.ts';
import type { Shape } from '../svg/survey.ts';
import type { Owners } from './model/owners.ts';
import { lineOf } from './model/route.ts';

/** In px: the gap on each side of the line that passes over, and how near to a corner a crossing is a junction. */
const CROSSING_GAP = 3.5;
const JUNCTION_REACH = 8;
/** Crossings are quadratic in the number of straight legs, so they are capped. */
const MAX_LEGS = 600;

export interface EdgeLine {
  shape: Shape;
  points: Point[];
}

/** A box, and the lines to break there. */
export interface Gap {
  box: Box;
  lines: Shape[];
}

/** A straight stretch from `low` to `high` along one axis, at `at` on the other. */
interface Leg {
  shape: Shape;
  at: number;
  low: number;
  high: number;
}

const keyOf = (point: Point): string => `${Math.round(point[0])} ${Math.round(point[1])}`;

/** The line of each edge, if any two share an end. */
export function linesWithTrunks(owners: Owners): EdgeLine[] {
  const lines = [...new Set(owners.values())].flatMap(({ role, shapes }) => (role === 'edge' && lineOf(shapes)) || []);
  const isShared = (end: 0 | -1): boolean =>
    new Set(lines.map(({ points }) => keyOf(points.at(end)!))).size < lines.length;
  return isShared(0) || isShared(-1) ? lines : [];
}

/** Dashes count from the start of a line, so those that join would fill each other's gaps. They count from the end instead. */
export function alignDashes(lines: readonly EdgeLine[]): void {
  const lengths = new Map<string, number>();
  for (const { shape, points } of lines) {
    const { attrs } = shape.element;
    const dashes = numbersIn(attrs['stroke-dasharray']);
    const period = dashes.reduce((sum, dash) => sum + dash, 0) * (dashes.length % 2 === 0 ? 1 : 2);
    if (period === 0) continue;
    const key = `${keyOf(points.at(-1)!)} ${period}`;
    const phase = lengthOf(points) % period;
    const first = lengths.get(key);
    if (first === undefined) lengths.set(key, phase);
    else attrs['stroke-dashoffset'] = ((first - phase + period) % period).toFixed(1);
  }
}

function legsAlong(lines: readonly EdgeLine[], axis: 0 | 1): Leg[] {
  const legs: Leg[] = [];
  for (const { shape, points } of lines) {
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1]![axis], points[i]![axis]];
      const at = points[i]![1 - axis]!;
      if (Math.abs(at - points[i - 1]![1 - axis]!) < 0.01 && Math.abs(to - from) > 2 * CROSSING_GAP)
        legs.push({ shape, at, low: Math.min(from, to), high: Math.max(from, to) });
    }
  }
  return legs;
}

const halfWidthOf = ({ element }: Shape): number => (Number.parseFloat(element.attrs['stroke-width'] ?? '') || 1) / 2;

/** Whether an edge turns at this place, and so joins the two lines that meet there. */
function isJunction(lines: readonly EdgeLine[], x: number, y: number): boolean {
  const isNear = (along: number, across: number): boolean => Math.abs(along) < JUNCTION_REACH && Math.abs(across) < 0.5;
  return lines.some(
    ({ points }) =>
      points.some((point) => isNear(point[0] - x, point[1] - y)) &&
      points.some((point) => isNear(point[1] - y, point[0] - x)),
  );
}

/** Where two lines cross, the horizontal one is broken on both sides of the other. */
export function crossingGaps(lines: readonly EdgeLine[]): Gap[] {
  const [across, down] = [legsAlong(lines, 0), legsAlong(lines, 1)];
  if (across.length + down.length > MAX_LEGS) return [];
  const crossings = new Map<string, { x: number; y: number; over: Shape; under: Shape[] }>();
  for (const { shape, at: y, low, high } of across) {
    for (const upright of down) {
      const x = upright.at;
      if (x <= low || x >= high || y <= upright.low || y >= upright.high) continue;
      const key = keyOf([x, y]);
      if (crossings.has(key)) crossings.get(key)!.under.push(shape);
      else crossings.set(key, { x, y, over: upright.shape, under: [shape] });
    }
  }
  return [...crossings.values()].flatMap(({ x, y, over, under }) => {
    if (isJunction(lines, x, y)) return [];
    const [clearance, half] = [halfWidthOf(over) + 0.25, halfWidthOf(under[0]!) + 1];
    return [-clearance - CROSSING_GAP, clearance].map((offset) => ({
      box: { x: x + offset, y: y - half, width: CROSSING_GAP, height: 2 * half },
      lines: under,
    }));
  });
}
