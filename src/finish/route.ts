import { distanceToLines, lengthOf, type Point } from '../svg/geometry.ts';
import type { Shape } from '../svg/survey.ts';

/** In px: a point this near to the line without it is dropped. */
const TOLERANCE = 0.75;

function thinned(line: Point[]): Point[] {
  const ends = [line[0]!, line.at(-1)!];
  const gaps = line.map((point) => distanceToLines([ends], point));
  const widest = gaps.reduce((best, gap, i) => (gap > gaps[best]! ? i : best), 0);
  if (!(gaps[widest]! > TOLERANCE)) return ends;
  return [...thinned(line.slice(0, widest + 1)), ...thinned(line.slice(widest)).slice(1)];
}

/** The line of an edge: its longest open stroke, as arrowheads and label boxes are closed. */
export function routeOf(shapes: readonly Shape[]): { route?: Point[] } {
  const [line] = shapes
    .flatMap(({ outline }) => outline)
    .filter((points) => points[0]![0] !== points.at(-1)![0] || points[0]![1] !== points.at(-1)![1])
    .toSorted((a, b) => lengthOf(b) - lengthOf(a));
  return line ? { route: thinned(line).map(([x, y]) => [Math.round(x), Math.round(y)]) } : {};
}
