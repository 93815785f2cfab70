import { blend, fromOklch, keyOf, rgbOf, toOklch, type Rgb } from '../../theme/color.ts';
import { LINE_CONTRAST, reachContrast, readableInk, TEXT_CONTRAST, worstContrast } from '../../theme/contrast.ts';
import { darkFills, darkInk } from '../../theme/dark.ts';
import type { Mode } from '../../theme/derive.ts';
import type { Palette, Slot, Theme } from '../../theme/types.ts';
import { mostCommon, type Backdrop } from './backdrop.ts';

/** A colour as a drawing gives it, with all of its opacities multiplied. */
export interface Color {
  rgb: Rgb;
  alpha: number;
}

/** A colour for both modes. */
export interface Paint extends Record<Mode, Rgb> {
  alpha: number;
  /** Set while it is the theme's own colour, which a site may override. */
  slot?: Slot;
  isFixed?: boolean;
}

/** Slots that are meant to be faint: as strokes they divide and decorate, and carry no meaning. */
const isQuiet = (slot: Slot): boolean => /^(background|grid|group|node|note|.*-soft)$/.test(slot);

const slotsByPalette = new WeakMap<Palette, Map<number, Slot>>();

function slotsOf(palette: Palette): Map<number, Slot> {
  if (!slotsByPalette.has(palette))
    slotsByPalette.set(
      palette,
      new Map(Object.entries(palette).map(([slot, hex]) => [keyOf(rgbOf(hex)), slot as Slot])),
    );
  return slotsByPalette.get(palette)!;
}

/** Chooses the light and dark side of each colour in one drawing, by what it is used for. */
export class Painter {
  readonly #theme: Theme;
  readonly #slots: Map<number, Slot>;
  readonly #paints = new Map<Color, Paint | undefined>();
  readonly #darkFill = darkFills();

  constructor(theme: Theme) {
    this.#theme = theme;
    this.#slots = slotsOf(theme.light);
  }

  slotOf({ rgb }: Color): Slot | undefined {
    return this.#slots.get(keyOf(rgb));
  }

  /** The same object for the same colour, so that its CSS is written once. */
  #themed(color: Color): Paint | undefined {
    if (!this.#paints.has(color)) {
      const slot = this.slotOf(color);
      const { isFixed, dark } = this.#theme;
      this.#paints.set(color, slot && { slot, isFixed, light: color.rgb, dark: rgbOf(dark[slot]), alpha: color.alpha });
    }
    return this.#paints.get(color);
  }

  area(color: Color): Paint {
    const themed = this.#themed(color);
    if (themed) return themed;
    // A wash of a strong colour shades a white page, and must lighten a dark one.
    const isWash = color.alpha < 0.4 && toOklch(color.rgb).l < 0.7;
    return { light: color.rgb, dark: isWash ? darkInk(color.rgb) : this.#darkFill(color.rgb), alpha: color.alpha };
  }

  /** For an area that other shapes lie on. A tint that suits a node is heavy and muddy at this size in the dark. */
  zone(color: Color): Paint {
    const paint = this.area(color);
    if (paint.slot) return paint;
    if (toOklch(color.rgb).l < 0.4) return color.alpha < 1 ? paint : { ...paint, dark: color.rgb };
    return { ...paint, dark: blend(paint.dark, 0.5, rgbOf(this.#theme.dark.background)) };
  }

  /** For lines, arrowheads and dots. */
  line(color: Color, backdrop: Backdrop): Paint {
    const paint = this.#themed(color) ?? { light: color.rgb, dark: darkInk(color.rgb), alpha: color.alpha };
    if (paint.slot && isQuiet(paint.slot) && paint.slot !== 'background') return paint;
    // White on the page erases; white on a coloured area is a line like any other.
    if (paint.slot === 'background' && worstContrast(color.rgb, [mostCommon(backdrop.light)]) < 1.5) return paint;
    return settle(paint, backdrop, LINE_CONTRAST, (rgb, surfaces) => reachContrast(rgb, surfaces, LINE_CONTRAST));
  }

  /** For the stroke of a filled shape. */
  border(color: Color, fill: Paint, backdrop: Backdrop): Paint {
    const slot = this.slotOf(color);
    if (keyOf(color.rgb) === keyOf(fill.light)) return { ...fill, alpha: color.alpha };
    if (slot === 'background') return this.area(color);
    if ((slot === 'node-border' || slot === 'group-border') && !fill.slot) {
      // The author coloured the fill alone. A border of the same hue looks meant, and carries the hue into the dark.
      const { l, c, h } = toOklch(fill.light);
      const rgb = fromOklch({ l: Math.min(0.63, l - 0.08), c: c < 0.012 ? c : Math.min(0.14, 0.05 + c * 2), h });
      return this.line({ rgb, alpha: color.alpha }, backdrop);
    }
    // A zone is recognised by its fill and its title, so its border may stay faint. A line of that colour may not.
    return slot === 'group-border' ? this.area(color) : this.line(color, backdrop);
  }

  ink(color: Color, backdrop: Backdrop): Paint {
    const keepsItsColor = color.alpha === 1 && worstContrast(color.rgb, backdrop.dark) >= TEXT_CONTRAST;
    const themed = this.#themed(color);
    const suitsTheme = themed && (!keepsItsColor || worstContrast(themed.dark, backdrop.dark) >= TEXT_CONTRAST);
    const paint = suitsTheme
      ? themed
      : { light: color.rgb, dark: keepsItsColor ? color.rgb : darkInk(color.rgb), alpha: color.alpha };
    const settled = settle(paint, backdrop, TEXT_CONTRAST, readableInk);
    if (settled.alpha === 1) return settled;
    return { ...bothModes((mode) => blend(paint[mode], paint.alpha, mostCommon(backdrop[mode]))), alpha: 1 };
  }
}

export const bothModes = <T>(make: (mode: Mode) => T): Record<Mode, T> => ({
  light: make('light'),
  dark: make('dark'),
});

/** Keeps a paint that reaches `target` in both modes, and otherwise gives an opaque one that does. */
function settle(paint: Paint, backdrop: Backdrop, target: number, fix: (color: Rgb, surfaces: Rgb[]) => Rgb): Paint {
  const shown =
    paint.alpha === 1 ? paint : bothModes((mode) => blend(paint[mode], paint.alpha, mostCommon(backdrop[mode])));
  if (worstContrast(shown.light, backdrop.light) >= target && worstContrast(shown.dark, backdrop.dark) >= target)
    return paint;
  const fixed = bothModes((mode) => {
    const forAll = fix(shown[mode], [...new Set(backdrop[mode])]);
    // Across a light and a dark surface no one colour will do, so the larger part decides.
    return worstContrast(forAll, backdrop[mode]) >= target - 0.25
      ? forAll
      : fix(shown[mode], [mostCommon(backdrop[mode])]);
  });
  return { ...fixed, alpha: 1 };
}
