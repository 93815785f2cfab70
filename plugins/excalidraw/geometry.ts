import { boxAround, centreOf, type Box, type Point } from '../../src/plugin.ts';
import {
  apply,
  between,
  cornersOf,
  onCurve,
  placement,
  pointAlong,
  pointsOnEllipse,
  type Matrix,
} from '../../src/kit/whiteboard/all.ts';
import { isLinear, type Element } from './elements.ts';

const isCurved = ({ roundness, elbowed, points, type }: Element): boolean =>
  Boolean(roundness) && !elbowed && points.length > 2 && type !== 'freedraw';

/** In the element's own coordinates. */
export function ownBox(element: Element): Box {
  const { points, width, height } = element;
  if (points.length === 0 || !(isLinear(element) || element.type === 'freedraw')) return { x: 0, y: 0, width, height };
  return boxAround(isCurved(element) ? points.slice(1).flatMap((_, i) => onCurve(points, i)) : points);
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
export function middleOf(element: Element, position?: number): Point {
  const { points } = element;
  if (position !== undefined) {
    const course = isCurved(element) ? points.slice(1).flatMap((_, i) => onCurve(points, i)) : points;
    return pointAlong(course, Math.min(1, Math.max(0, position)));
  }
  const half = points.length >> 1;
  if (points.length % 2 === 1) return points[half]!;
  return isCurved(element) ? pointAlong(onCurve(points, half - 1), 0.5) : between(points[half - 1]!, points[half]!);
}
