// A pale yellow area keeps little colour in the dark, so its border carries the hue.
import { cornersOf, type Box } from '../../svg/geometry.ts';
import type { Shape } from '../../svg/survey.ts';
import { toOklch, type Rgb } from '../../theme/color.ts';
import { isYellow, yellowBorder } from '../../theme/dark.ts';
import type { Paint } from './paint.ts';

/** In px. A hand-drawn outline strays from its fill. */
const STRAY = 10;

function isAlike(a: Box, b: Box): boolean {
  const others = cornersOf(b);
  return cornersOf(a).every(([x, y], i) => Math.hypot(x - others[i]![0], y - others[i]![1]) < STRAY);
}

/** Takes a picture's shapes in order, since an outline is often a shape of its own that follows its fill. */
export class YellowBorders {
  #last: { box: Box; yellow: Rgb } | undefined;

  /** The dark side of this shape's border, if it lies around a yellow fill or hatching. */
  next({ box }: Shape, fill: Paint | null, hatching: Paint | null): Rgb | undefined {
    const [area, last] = [fill ?? hatching, this.#last];
    const yellow = area && !area.slot && toOklch(area.dark).l < 0.6 ? yellowBorder(area.light) : undefined;
    this.#last = yellow && { box, yellow };
    if (area) return hatching ? undefined : yellow;
    return last && isAlike(last.box, box) ? last.yellow : undefined;
  }
}

/** A border of another colour is the author's choice, and stays. A missing one is added, in the dark alone. */
export function withYellow(border: Paint | null, fill: Paint | null, yellow: Rgb): Paint | null {
  if (!border) return fill && { light: fill.light, dark: yellow, alpha: fill.alpha };
  const color = toOklch(border.light);
  return color.c < 0.05 || isYellow(color) ? { light: border.light, dark: yellow, alpha: border.alpha } : border;
}
