import { getStroke, type StrokeOptions } from 'perfect-freehand';
import { distanceToLines, type Point } from '../../svg/geometry.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import { numbers } from './paths.ts';

/** In px: a point this near to the outline without it is dropped. */
const TOLERANCE = 0.2;
const LONGEST_RUN = 32;

export function thinned(points: readonly Point[], tolerance = TOLERANCE): Point[] {
  const kept = [points[0]!];
  let from = 0;
  for (let to = 2; to < points.length; to++) {
    const chord = [[points[from]!, points[to]!]];
    const strays = points.slice(from + 1, to).some((point) => distanceToLines(chord, point) > tolerance);
    if (strays || to - from > LONGEST_RUN) kept.push(points[(from = to - 1)]!);
  }
  return [...kept, points.at(-1)!];
}

/** A pen's stroke through points of x, y and pressure. It is a filled outline, which is painted as ink. */
export function freehand(points: number[][], color: string, options: StrokeOptions): SvgElement {
  const outline = getStroke(points, { last: true, ...options }) as unknown as Point[];
  if (outline.length === 0) return h('g');
  const [first, ...rest] = thinned(outline).map(([x, y]): Point => [Math.round(x * 10), Math.round(y * 10)]);
  const steps = rest.flatMap(([x, y], i) => {
    const before = rest[i - 1] ?? first!;
    return [(x - before[0]) / 10, (y - before[1]) / 10];
  });
  const d = `M${numbers([first![0] / 10, first![1] / 10])}l${numbers(steps)}z`;
  return h('g', { class: 'glyph' }, h('path', { d, fill: color, stroke: 'none' }));
}
