import { apply, distanceToLines, ringsHold, type Matrix, type Point } from '../../svg/geometry.ts';
import { between, distance, towards } from '../../svg/points.ts';

export { between, distance, towards };

/** Turns by `angle` radians about `pivot`, then moves by `x` and `y`. */
export function placement(x: number, y: number, angle: number, [px, py]: Point = [0, 0]): Matrix {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cos, sin, -sin, cos, x + px - px * cos + py * sin, y + py - px * sin - py * cos];
}

export const rotate = (point: Point, pivot: Point, angle: number): Point =>
  apply(placement(0, 0, angle, pivot), ...point);

/** Around the ellipse that fills a box at the origin. */
export const pointsOnEllipse = (width: number, height: number, count = 48): Point[] =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [(width * (1 + Math.cos(angle))) / 2, (height * (1 + Math.sin(angle))) / 2];
  });

/** The rest of a line, from where it first is `gap` clear of an outline. A line that never gets clear stays whole. */
export function leaving(line: readonly Point[], outline: readonly Point[], gap: number): Point[] {
  const ring = [[...outline, outline[0]!]];
  const isClear = (point: Point): boolean => !ringsHold(ring, point) && distanceToLines(ring, point) >= gap;
  const first = line.findIndex(isClear);
  if (first <= 0) return [...line];
  let [inside, clear] = [line[first - 1]!, line[first]!];
  for (let i = 0; i < 16; i++) {
    const middle = between(inside, clear);
    if (isClear(middle)) clear = middle;
    else inside = middle;
  }
  return [clear, ...line.slice(first)];
}

/** The stretch after point `i` of the smooth curve through some points. */
export function onCurve(points: readonly Point[], i: number): Point[] {
  const [a, b, c, d] = [points[i - 1] ?? points[i]!, points[i]!, points[i + 1]!, points[i + 2] ?? points[i + 1]!];
  const along = (k: 0 | 1, t: number): number =>
    b[k] +
    (t * (c[k] - a[k] + t * (2 * a[k] - 5 * b[k] + 4 * c[k] - d[k] + t * (3 * (b[k] - c[k]) + d[k] - a[k])))) / 2;
  return Array.from({ length: 17 }, (_, step) => [along(0, step / 16), along(1, step / 16)]);
}
