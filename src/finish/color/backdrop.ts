import { keyOf, type Rgb } from '../../theme/color.ts';
import type { Mode } from '../../theme/derive.ts';

/** The colour at each of some points, for each mode. */
export type Backdrop = Record<Mode, Rgb[]>;

/** The colour that most of the points have. */
export function mostCommon(colors: readonly Rgb[]): Rgb {
  if (colors.length === 1 || colors.every((color) => color === colors[0])) return colors[0]!;
  const counts = new Map<number, number>();
  let [best, max] = [colors[0]!, 0];
  for (const color of colors) {
    const key = keyOf(color);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count > max) [best, max] = [color, count];
  }
  return best;
}
