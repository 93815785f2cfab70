import { distanceToSegment, lengthOf, type Point } from '../../svg/geometry.ts';
import type { Shape } from '../../svg/survey.ts';

/** In px: a point this near to the line without it is dropped. */
const TOLERANCE = 0.75;

/** Adds to `kept` the points after `first`, up to `last`, that give the line its form. */
function thin(line: readonly Point[], first: number, last: number, kept: Point[]): Point[] {
  let widest = -1;
  let widestGap = TOLERANCE;
  for (let i = first + 1; i < last; i++) {
    const gap = distanceToSegment(line[first]!, line[last]!, line[i]!);
    if (gap <= widestGap || Number.isNaN(gap)) continue;
    widest = i;
    widestGap = gap;
  }
  if (widest >= 0) return thin(line, widest, last, thin(line, first, widest, kept));
  kept.push(line[last]!);
  return kept;
}

const isOpen = (line: readonly Point[]): boolean => line[0]![0] !== line.at(-1)![0] || line[0]![1] !== line.at(-1)![1];

/** The line of an edge: its longest open stroke, as arrowheads and label boxes are closed. */
export function lineOf(shapes: readonly Shape[]): { shape: Shape; points: Point[] } | undefined {
  let longest: ReturnType<typeof lineOf>;
  for (const shape of shapes)
    for (const points of shape.outline)
      if (isOpen(points) && (!longest || lengthOf(points) > lengthOf(longest.points))) longest = { shape, points };
  return longest;
}

export function routeOf(shapes: readonly Shape[]): Point[] | undefined {
  const line = lineOf(shapes)?.points;
  const points = line && thin(line, 0, line.length - 1, [line[0]!]);
  return points?.map((point) => [Math.round(point[0]), Math.round(point[1])]);
}
