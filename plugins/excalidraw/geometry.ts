import { boxAround, centreOf, type Box, type Point } from '../../src/plugin.ts';
import {
  apply,
  between,
  cornersOf,
  placement,
  pointAlong,
  pointsOnEllipse,
  type Matrix,
} from '../../src/whiteboard/index.ts';
import { isLinear, type Element } from './elements.ts';

/** A point of the curve that Excalidraw lays through a line's points, in the stretch after point `i`. */
function onCurve(points: readonly Point[], i: number, t: number): Point {
  const [a, b, c, d] = [points[i - 1] ?? points[i]!, points[i]!, points[i + 1]!, points[i + 2] ?? points[i + 1]!];
  const along = (k: 0 | 1): number =>
    b[k] +
    (t * (c[k] - a[k] + t * (2 * a[k] - 5 * b[k] + 4 * c[k] - d[k] + t * (3 * (b[k] - c[k]) + d[k] - a[k])))) / 2;
  return [along(0), along(1)];
}

const isCurved = ({ roundness, elbowed, points, type }: Element): boolean =>
  Boolean(roundness) && !elbowed && points.length > 2 && type !== 'freedraw';

const stretchOf = (points: readonly Point[], i: number): Point[] =>
  Array.from({ length: 17 }, (_, step) => onCurve(points, i, step / 16));

/** In the element's own coordinates. */
export function ownBox(element: Element): Box {
  const { points, width, height } = element;
  if (points.length === 0 || !(isLinear(element) || element.type === 'freedraw')) return { x: 0, y: 0, width, height };
  return boxAround(isCurved(element) ? points.slice(1).flatMap((_, i) => stretchOf(points, i)) : points);
}

export const matrixOf = (element: Element): Matrix =>
  placement(element.x, element.y, element.angle, element.angle ? centreOf(ownBox(element)) : undefined);

export function outlineOf(element: Element): Point[] {
  const corners = cornersOf(ownBox(element));
  const sides = corners.map((corner, i) => between(corner, corners[(i + 1) % 4]!));
  const own = element.type === 'ellipse' ? pointsOnEllipse(element.width, element.height) : corners;
  const matrix = matrixOf(element);
  return (element.type === 'diamond' ? sides : own).map((point) => apply(matrix, ...point));
}

/** Where an arrow's label is centred, in the arrow's own coordinates. */
export function middleOf(element: Element): Point {
  const { points } = element;
  const half = points.length >> 1;
  if (points.length % 2 === 1) return points[half]!;
  return isCurved(element) ? pointAlong(stretchOf(points, half - 1), 0.5) : between(points[half - 1]!, points[half]!);
}
