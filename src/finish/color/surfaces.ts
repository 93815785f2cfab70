import {
  boxEncloses,
  boxesTouch,
  boxHolds,
  distanceToLines,
  ringsHold,
  type Box,
  type Point,
} from '../../svg/geometry.ts';
import type { Shape } from '../../svg/survey.ts';
import { blend, rgbOf, type Rgb } from '../../theme/color.ts';
import type { Mode } from '../../theme/derive.ts';
import type { Theme } from '../../theme/types.ts';
import type { Backdrop } from './backdrop.ts';
import { bothModes, type Paint } from './paint.ts';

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
  readonly page: Backdrop;

  constructor(theme: Theme) {
    this.#page = bothModes((mode) => rgbOf(theme[mode].background));
    this.page = bothModes((mode) => [this.#page[mode]]);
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
    if (!top) return this.page;
    if (coversAll(top, box)) return { light: [top.paint.light], dark: [top.paint.dark] };
    const colors = pointsOf().map((point) => this.#colorAt(point, near));
    return { light: colors.map(({ light }) => light), dark: colors.map(({ dark }) => dark) };
  }

  #colorAt(point: Point, near: readonly Surface[]): Record<Mode, Rgb> {
    let color = this.#page;
    for (const { shape, paint, reach } of near) {
      if (!boxHolds(shape.box, point, reach)) continue;
      const evenOdd = shape.element.attrs['fill-rule'] === 'evenodd';
      if (reach ? distanceToLines(shape.outline, point) > reach : !ringsHold(shape.outline, point, evenOdd)) continue;
      color = paint.alpha === 1 ? paint : bothModes((mode) => blend(paint[mode], paint.alpha, color[mode]));
    }
    return color;
  }
}

function coversAll({ shape: { box, matrix, element }, paint, reach }: Surface, inner: Box): boolean {
  const isUpright = element.name === 'rect' && matrix[1] === 0 && matrix[2] === 0;
  return isUpright && !reach && paint.alpha === 1 && boxEncloses(box, inner, -0.01);
}
