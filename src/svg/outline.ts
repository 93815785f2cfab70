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

/** A shape as straight lines in its own coordinates, one list of points for each subpath. */
export function outlineOf({ name, attrs }: SvgElement): Point[][] {
  const number = (key: string): number => Number.parseFloat(attrs[key] ?? '') || 0;
  const closed = (points: Point[]): Point[][] => (points.length > 0 ? [[...points, points[0]!]] : []);
  if (name === 'path') return flattenPath(attrs.d ?? '');
  if (name === 'line')
    return [
      [
        [number('x1'), number('y1')],
        [number('x2'), number('y2')],
      ],
    ];
  if (name === 'circle' || name === 'ellipse') {
    const [rx, ry] = name === 'circle' ? [number('r'), number('r')] : [number('rx'), number('ry')];
    const at = (angle: number): Point => [number('cx') + rx * Math.cos(angle), number('cy') + ry * Math.sin(angle)];
    return closed(Array.from({ length: ELLIPSE_STEPS }, (_, i) => at((i * 2 * Math.PI) / ELLIPSE_STEPS)));
  }
  if (name === 'polygon' || name === 'polyline') {
    const values = numbersIn(attrs.points);
    const points = Array.from({ length: values.length >> 1 }, (_, i): Point => [values[2 * i]!, values[2 * i + 1]!]);
    return name === 'polygon' || points.length === 0 ? closed(points) : [points];
  }
  return closed(cornersOf({ x: number('x'), y: number('y'), width: number('width'), height: number('height') }));
}

function flattenPath(data: string): Point[][] {
  const lines: Point[][] = [];
  svgpath(data)
    .abs()
    .unarc()
    .unshort()
    .iterate((segment, _index, x, y) => {
      const [command, ...values] = segment as [string, ...number[]];
      if (command === 'M') return void lines.push([[values[0]!, values[1]!]]);
      const line = lines.at(-1)!;
      if (command === 'L') line.push([values[0]!, values[1]!]);
      else if (command === 'H') line.push([values[0]!, y]);
      else if (command === 'V') line.push([x, values[0]!]);
      else if (command === 'C' || command === 'Q') {
        for (let i = 1; i <= CURVE_STEPS; i++) line.push(curvePoint([x, y, ...values], i / CURVE_STEPS));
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
