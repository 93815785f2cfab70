// Finds which arrowheads belong to which line, so that they can be painted together.
import { boxHolds, centreOf, lengthOf, type Point } from '../../svg/geometry.ts';
import type { Shape, Survey } from '../../svg/survey.ts';
import type { ReadColor } from './read-color.ts';

/** In px, for a line 1 px wide. Heads grow with their line. */
const MAX_HEAD_SIZE = 24;
/** Engines draw a head within this many shapes of its line. */
const MAX_SHAPES_APART = 6;
/** In px. */
const MAX_GAP = 3;

export interface Arrows {
  /** Lines that end in a head or a marker. */
  lines: Set<Shape>;
  lineOfHead: Map<Shape, Shape>;
}

const sizeOf = ({ box }: Shape): number => Math.max(box.width, box.height);

export function isOpen({ element, outline }: Shape, read: ReadColor): boolean {
  const [first, last] = [outline[0]![0]!, outline[0]!.at(-1)!];
  if (first[0] === last[0] && first[1] === last[1]) return false;
  return element.name === 'line' || outline[0]!.length === 2 || !read(element, 'fill');
}

export function findArrows({ shapes, labels }: Survey, read: ReadColor): Arrows {
  const arrows: Arrows = { lines: new Set(), lineOfHead: new Map() };
  for (const [index, line] of shapes.entries()) {
    const { element, outline } = line;
    if (arrows.lineOfHead.has(line) || !isOpen(line, read) || !read(element, 'stroke')) continue;
    if (element.attrs['marker-start'] ?? element.attrs['marker-end']) arrows.lines.add(line);
    const ends: Point[] = [outline[0]![0]!, outline.at(-1)!.at(-1)!];
    const maxSize = MAX_HEAD_SIZE + 2 * Number.parseFloat(element.attrs['stroke-width'] ?? '1');
    const length = outline.reduce((sum, part) => sum + lengthOf(part), 0);
    for (const head of shapes.slice(index + 1, index + 1 + MAX_SHAPES_APART)) {
      const isHead = sizeOf(head) <= maxSize && head.element.name !== 'image' && !arrows.lineOfHead.has(head);
      if (!isHead || length < sizeOf(head) / 2 || !ends.some((end) => boxHolds(head.box, end, MAX_GAP))) continue;
      // Such as the disc of a message's number.
      if (labels.some(({ box, order }) => order > head.order && boxHolds(head.box, centreOf(box)))) continue;
      arrows.lines.add(line);
      arrows.lineOfHead.set(head, line);
    }
  }
  return arrows;
}
