import { contrast, fromOklch, toOklch, type Rgb } from './color.ts';

// A little over WCAG's 4.5 and 3, as a host's page is never exactly the theme's background.
export const TEXT_CONTRAST = 4.8;
export const LINE_CONTRAST = 3.1;

const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [255, 255, 255];
const STEP = 0.02;

export function worstContrast(color: Rgb, surfaces: readonly Rgb[]): number {
  let worst = Infinity;
  for (let i = 0; i < surfaces.length; i++) {
    if (i === 0 || surfaces[i] !== surfaces[i - 1]) worst = Math.min(worst, contrast(color, surfaces[i]!));
  }
  return worst;
}

/** Moves a colour's lightness, keeping its hue, until it reaches `target` on every surface or can go no further. */
export function reachContrast(color: Rgb, surfaces: readonly Rgb[], target: number): Rgb {
  if (worstContrast(color, surfaces) >= target) return color;
  const lighten = worstContrast(WHITE, surfaces) > worstContrast(BLACK, surfaces);
  const start = toOklch(color);
  for (let l = start.l; l > 0 && l < 1.001; l += lighten ? STEP : -STEP) {
    const moved = fromOklch({ ...start, l });
    if (worstContrast(moved, surfaces) >= target) return moved;
  }
  return lighten ? WHITE : BLACK;
}

/** Like `reachContrast`, but ink that must cross from dark to light, or back, goes all the way: half-way looks muddy. */
export function readableInk(ink: Rgb, surfaces: readonly Rgb[]): Rgb {
  const moved = reachContrast(ink, surfaces, TEXT_CONTRAST);
  if (moved === ink) return ink;
  const [before, after] = [toOklch(ink), toOklch(moved)];
  if (before.c > 0.06 || Math.abs(after.l - before.l) < 0.25) return moved;
  return reachContrast(fromOklch({ ...before, l: after.l > before.l ? 0.97 : 0.22 }), surfaces, TEXT_CONTRAST);
}
