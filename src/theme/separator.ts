// Keeps colours apart that were apart before they were moved.
import { difference, fromOklch, keyOf, toOklch, type Oklch, type Rgb } from './color.ts';

/** Each colour is compared with all before it, so this is capped. */
const MAX_COMPARED = 64;

/** Gives a colour `ideal`, or else the first of `others` that is far enough from the colours given so far. */
export type Separator = (color: Rgb, ideal: Oklch, others: () => Oklch[]) => Rgb;

/** `minDistance` takes the distance between two colours as they were, in OKLab, and gives the one to keep. */
export function separator(minDistance: (before: number) => number): Separator {
  const moves = new Map<string, { before: Oklch; after: Oklch; rgb: Rgb }>();
  return (color, ideal, others) => {
    const key = `${keyOf(color)} ${ideal.l}`;
    if (!moves.has(key)) {
      const before = toOklch(color);
      const earlier = moves.size < MAX_COMPARED ? [...moves.values()] : [];
      const isApart = (after: Oklch): boolean =>
        earlier.every((move) => difference(after, move.after) >= minDistance(difference(before, move.before)));
      const after = isApart(ideal) ? ideal : (others().find(isApart) ?? ideal);
      moves.set(key, { before, after, rgb: fromOklch(after) });
    }
    return moves.get(key)!.rgb;
  };
}
