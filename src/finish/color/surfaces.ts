import { boxesTouch, boxHolds, distanceToLines, ringsHold, type Box, type Point } from '../../svg/geometry.ts';
import type { Shape } from '../../svg/survey.ts';
import { blend, rgbOf, type Rgb } from '../../theme/color.ts';
import type { Mode } from '../../theme/derive.ts';
import type { Theme } from '../../theme/types.ts';
import type { Backdrop } from './backdrop.ts';
import type { Paint } from './paint.ts';

/** A painted area: a shape's fill, or a stroke so broad that things lie on it. */
interface Surface {
  shape: Shape;
  paint: Paint;
  /** Half the stroke's width; 0 for a fill. */
  reach: number;
}

/** Knows what colour a picture has at any point, in both modes. */
export class Surfaces {
  readonly #surfaces: Surface[] = [];
  readonly #page: Record<Mode, Rgb>;

  constructor(theme: Theme) {
    this.#page = { light: rgbOf(theme.light.background), dark: rgbOf(theme.dark.background) };
  }

  /** Call in painting order. */
  add(shape: Shape, paint: Paint, reach = 0): void {
    this.#surfaces.push({ shape, paint, reach });
  }

  /** What lies behind something painted at `order`. Translucent areas painted later tint it, so they count too. */
  behind(pointsOf: () => readonly Point[], box: Box, order: number): Backdrop {
    const near = this.#surfaces.filter(
      ({ shape, paint, reach }) => (shape.order < order || paint.alpha < 1) && boxesTouch(shape.box, box, reach),
    );
    const top = near.at(-1);
    // Most things lie on the page, or wholly on one box.
    if (!top || coversAll(top, box))
      return { light: [(top?.paint ?? this.#page).light], dark: [(top?.paint ?? this.#page).dark] };
    const colors = pointsOf().map((point) => this.#colorAt(point, near));
    return { light: colors.map(({ light }) => light), dark: colors.map(({ dark }) => dark) };
  }

  #colorAt(point: Point, near: readonly Surface[]): Record<Mode, Rgb> {
    let color = this.#page;
    for (let i = 0; i < near.length; i++) {
      const { shape, paint, reach } = near[i]!;
      if (!boxHolds(shape.box, point, reach)) continue;
      const evenOdd = shape.element.attrs['fill-rule'] === 'evenodd';
      if (reach ? distanceToLines(shape.outline, point) > reach : !ringsHold(shape.outline, point, evenOdd)) continue;
      color =
        paint.alpha === 1
          ? paint
          : { light: blend(paint.light, paint.alpha, color.light), dark: blend(paint.dark, paint.alpha, color.dark) };
    }
    return color;
  }
}

function coversAll({ shape: { box, matrix, element }, paint, reach }: Surface, { x, y, width, height }: Box): boolean {
  const isUpright = element.name === 'rect' && matrix[1] === 0 && matrix[2] === 0;
  return (
    isUpright &&
    !reach &&
    paint.alpha === 1 &&
    box.x < x &&
    box.y < y &&
    box.x + box.width > x + width &&
    box.y + box.height > y + height
  );
}
