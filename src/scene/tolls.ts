// What a square way pays for where it runs, so that ways from anywhere can be compared.
import { boxEncloses, cornersOf, grown, legsOf, lengthOf, type Box, type Point } from '../svg/geometry.ts';

/** Each px inside the box costs more, by whether the way goes across or down. */
export interface Toll extends Box {
  across: number;
  down: number;
  /** Which of its sides a way may want to run along. */
  guides: 'across' | 'down' | 'both' | 'none';
}

export const BEND = 40;
/** A bend nearer to an end than this leaves no room for an arrowhead, and costs more. */
export const STUB = { length: 13, cost: 220 };

export const outlineOf = (box: Box): Point[] => [...cornersOf(box), [box.x, box.y]];

const toll = ({ x, y, width, height }: Box, across: number, down: number, guides: Toll['guides']): Toll => ({
  x,
  y,
  width,
  height,
  across,
  down,
  guides,
});

function alongLine(
  points: readonly Point[],
  room: number,
  following: number,
  crossing: number,
  isGuide = true,
): Toll[] {
  return legsOf(points).map((piece) => {
    const rate = crossing / (2 * room);
    return piece.width > piece.height
      ? toll(grown(piece, 2, room), following, rate, isGuide ? 'across' : 'none')
      : toll(grown(piece, room, 2), rate, following, isGuide ? 'down' : 'none');
  });
}

/** A shape is never crossed while there is another way. */
export const shapeTolls = (box: Box, room = 8): Toll[] => [
  toll(grown(box, 2), 500, 500, 'none'),
  toll(grown(box, room), 2.5, 2.5, 'both'),
];

/** Another way may be crossed, but not followed. */
export const lineTolls = (points: readonly Point[]): Toll[] => alongLine(points, 8, 12, 110);

/** The border of a box that holds shapes. */
export const frameTolls = (box: Box): Toll[] => [
  ...alongLine(outlineOf(box), 6, 5, 15, false),
  ...alongLine(outlineOf(box), 14, 0.6, 0),
];

/** One way keeps further from its own ends, and goes around frames that hold neither. */
export function ownTolls(from: Box, to: Box, frames: readonly Box[]): Toll[] {
  const ends = [from, to];
  return [
    ...ends.flatMap((end) => [toll(grown(end, 0, 18), 2, 0, 'across'), toll(grown(end, 18, 0), 0, 2, 'down')]),
    ...frames.filter((frame) => !ends.some((end) => boxEncloses(frame, end, 4))).map((box) => toll(box, 3, 3, 'none')),
  ];
}

/** How much of the stretch from `low` to `high` lies in the `size` px after `start`. */
export const shared = (low: number, high: number, start: number, size: number): number =>
  Math.max(0, Math.min(high, start + size) - Math.max(low, start));

/** A line on a toll's side is free, also when it was rounded to a whole px. */
export const isInside = (at: number, start: number, size: number): boolean =>
  at > start + 0.5 && at < start + size - 0.5;

function tollOn({ x, y, width, height }: Box, tolls: readonly Toll[]): number {
  let sum = 0;
  for (const one of tolls) {
    if (width > height) {
      if (isInside(y, one.y, one.height)) sum += shared(x, x + width, one.x, one.width) * one.across;
    } else if (isInside(x, one.x, one.width)) sum += shared(y, y + height, one.y, one.height) * one.down;
  }
  return sum;
}

export function costOf(way: readonly Point[], tolls: readonly Toll[]): number {
  const stubs = way.length > 2 ? [way.slice(0, 2), way.slice(-2)].filter((leg) => lengthOf(leg) < STUB.length) : [];
  const paid = legsOf(way).reduce((sum, leg) => sum + tollOn(leg, tolls), 0);
  return lengthOf(way) + (way.length - 2) * BEND + stubs.length * STUB.cost + paid;
}
