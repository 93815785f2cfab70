export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Point = readonly [x: number, y: number];
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const apply = (m: Matrix, x: number, y: number): Point => [
  m[0] * x + m[2] * y + m[4],
  m[1] * x + m[3] * y + m[5],
];

export const scaleOf = (m: Matrix): number => Math.hypot(m[0], m[1]);

export function multiply(m: Matrix, n: Matrix): Matrix {
  const [e, f] = apply(m, n[4], n[5]);
  return [
    m[0] * n[0] + m[2] * n[1],
    m[1] * n[0] + m[3] * n[1],
    m[0] * n[2] + m[2] * n[3],
    m[1] * n[2] + m[3] * n[3],
    e,
    f,
  ];
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const det = a * d - b * c || 1;
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

/** The numbers of an attribute such as `points` or `viewBox`. */
export const numbersIn = (text = ''): number[] =>
  (text.match(/[-+]?(?:\d*\.\d+|\d+\.?)(?:e[-+]?\d+)?/gi) ?? []).map(Number);

function transformStep(name: string, values: number[]): Matrix {
  const [first = 0, second, third = 0] = values;
  const radians = (first * Math.PI) / 180;
  if (name === 'matrix' && values.length === 6) return values as unknown as Matrix;
  if (name === 'translate') return [1, 0, 0, 1, first, second ?? 0];
  if (name === 'scale') return [first, 0, 0, second ?? first, 0, 0];
  if (name === 'skewX') return [1, 0, Math.tan(radians), 1, 0, 0];
  if (name === 'skewY') return [1, Math.tan(radians), 0, 1, 0, 0];
  if (name !== 'rotate') return IDENTITY;
  const [cos, sin, x] = [Math.cos(radians), Math.sin(radians), second ?? 0];
  return [cos, sin, -sin, cos, x - cos * x + sin * third, third - sin * x - cos * third];
}

/** `outer` followed by the steps of a `transform` attribute. */
export function withTransform(outer: Matrix, transform: string | undefined): Matrix {
  let matrix = outer;
  for (const step of transform?.split(')') ?? []) {
    const [name = '', values] = step.split('(');
    if (values) matrix = multiply(matrix, transformStep(name.replace(',', '').trim(), numbersIn(values)));
  }
  return matrix;
}

export function boxAround(points: Iterable<Point>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    if (point[0] < left) left = point[0];
    if (point[0] > right) right = point[0];
    if (point[1] < top) top = point[1];
    if (point[1] > bottom) bottom = point[1];
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export const cornersOf = ({ x, y, width, height }: Box): Point[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

export function unionOf(boxes: readonly Box[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x, x + width);
    top = Math.min(top, y, y + height);
    right = Math.max(right, x, x + width);
    bottom = Math.max(bottom, y, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export const centreOf = (box: Box): Point => [box.x + box.width / 2, box.y + box.height / 2];

export const boxHolds = (box: Box, point: Point, margin = 0): boolean =>
  point[0] >= box.x - margin &&
  point[0] <= box.x + box.width + margin &&
  point[1] >= box.y - margin &&
  point[1] <= box.y + box.height + margin;

export const boxEncloses = (outer: Box, inner: Box, margin = 0): boolean =>
  cornersOf(inner).every((corner) => boxHolds(outer, corner, margin));

export const boxesTouch = (a: Box, b: Box, margin = 0): boolean =>
  a.x <= b.x + b.width + margin &&
  b.x <= a.x + a.width + margin &&
  a.y <= b.y + b.height + margin &&
  b.y <= a.y + a.height + margin;

/** Whether filling the rings would paint the point. */
export function ringsHold(rings: readonly (readonly Point[])[], point: Point, evenOdd = false): boolean {
  const [x, y] = point;
  let winding = 0;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[j]!;
      const b = ring[i]!;
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
        winding += b[1] > a[1] ? 1 : -1;
    }
  }
  return evenOdd ? winding % 2 !== 0 : winding !== 0;
}

export function distanceToLines(lines: readonly (readonly Point[])[], [x, y]: Point): number {
  let least = Infinity;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const [ax, ay] = line[i - 1]!;
      const [dx, dy] = [line[i]![0] - ax, line[i]![1] - ay];
      const t = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
      least = Math.min(least, Math.hypot(ax + t * dx - x, ay + t * dy - y));
    }
  }
  return least;
}

export function lengthOf(line: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < line.length; i++)
    length += Math.hypot(line[i]![0] - line[i - 1]![0], line[i]![1] - line[i - 1]![1]);
  return length;
}

/** The point at `share` of a line's length. */
export function pointAlong(line: readonly Point[], share: number): Point {
  let rest = lengthOf(line) * share;
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1]!, line[i]!];
    const step = Math.hypot(b[0] - a[0], b[1] - a[1]);
    if (step > 0 && rest <= step) return [a[0] + ((b[0] - a[0]) * rest) / step, a[1] + ((b[1] - a[1]) * rest) / step];
    rest -= step;
  }
  return line.at(-1)!;
}
