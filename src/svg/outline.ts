import svgpath from 'svgpath';
import { cornersOf, numbersIn, type Point } from './geometry.ts';
import type { SvgElement } from './tree.ts';

export const SHAPES: ReadonlySet<string> = new Set([
  'path',
  'rect',
  'circle',
  'ellipse',
  'line',
  'polyline',
  'polygon',
]);

const CURVE_STEPS = 6;
const ELLIPSE_STEPS = 20;

const number = (text = ''): number => Number.parseFloat(text) || 0;

function closed(points: Point[]): Point[][] {
  if (points.length === 0) return [];
  points.push(points[0]!);
  return [points];
}

/** A shape as straight lines in its own coordinates, one list of points for each subpath. */
export function outlineOf({ name, attrs }: SvgElement): Point[][] {
  if (name === 'path') return flattenPath(attrs.d ?? '');
  if (name === 'line') {
    const start: Point = [number(attrs.x1), number(attrs.y1)];
    return [[start, [number(attrs.x2), number(attrs.y2)]]];
  }
  const points: Point[] = [];
  if (name === 'circle' || name === 'ellipse') {
    const rx = number(name === 'circle' ? attrs.r : attrs.rx);
    const ry = number(name === 'circle' ? attrs.r : attrs.ry);
    for (let i = 0; i < ELLIPSE_STEPS; i++) {
      const angle = (i * 2 * Math.PI) / ELLIPSE_STEPS;
      points.push([number(attrs.cx) + rx * Math.cos(angle), number(attrs.cy) + ry * Math.sin(angle)]);
    }
    return closed(points);
  }
  if (name === 'polygon' || name === 'polyline') {
    const values = numbersIn(attrs.points);
    for (let i = 1; i < values.length; i += 2) points.push([values[i - 1]!, values[i]!]);
    return name === 'polygon' || points.length === 0 ? closed(points) : [points];
  }
  const { x, y, width, height } = attrs;
  return closed(cornersOf({ x: number(x), y: number(y), width: number(width), height: number(height) }));
}

function flattenPath(data: string): Point[][] {
  const path = svgpath(data);
  // Each is a pass over the path, and engines mostly write what needs none.
  if (/[a-z]/.test(data)) path.abs();
  if (/[ast]/i.test(data)) path.unarc().unshort();
  const lines: Point[][] = [];
  path.iterate((segment, _index, x, y) => {
    const { 0: command, 1: first, 2: second } = segment as [string, number, number];
    if (command === 'M') return void lines.push([[first, second]]);
    const line = lines.at(-1)!;
    if (command === 'L') line.push([first, second]);
    else if (command === 'H') line.push([first, y]);
    else if (command === 'V') line.push([x, first]);
    else if (command === 'C' || command === 'Q') {
      const controls = [x, y].concat(segment.slice(1) as number[]);
      for (let i = 1; i <= CURVE_STEPS; i++) line.push(curvePoint(controls.slice(), i / CURVE_STEPS));
    } else line.push(line[0]!);
  });
  return lines.filter((line) => line.length > 1);
}

/** De Casteljau's construction, in place, over x and y in turn. */
function curvePoint(controls: number[], t: number): Point {
  for (let count = controls.length - 2; count > 0; count -= 2) {
    for (let i = 0; i < count; i++) controls[i] = controls[i]! + (controls[i + 2]! - controls[i]!) * t;
  }
  return [controls[0]!, controls[1]!];
}
