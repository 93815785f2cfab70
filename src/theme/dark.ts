// The dark side of colours that were chosen for a white page, and the reverse. Hue stays; lightness moves.
import { difference, fromOklch, toOklch, type Oklch, type Rgb } from './color.ts';

const NEUTRAL_CHROMA = 0.012;
const VIVID_CHROMA = 0.13;

/** The most colour that a dark yellow area can have without turning muddy. */
export const DARK_YELLOW = { c: 0.036, h: 98 };

export const isYellow = ({ h }: Oklch): boolean => h > 80 && h < 118;

export function darkSurface(color: Oklch): Oklch {
  const { l, c, h } = color;
  if (l < 0.45) return { l: Math.max(l, 0.36 + l * 0.15), c, h };
  if (c >= VIVID_CHROMA || (l < 0.68 && c >= NEUTRAL_CHROMA)) {
    // Yellow is the one hue that stops being itself when it is dark.
    if (isYellow(color)) return { l: Math.min(l, 0.78), c, h: Math.min(h, DARK_YELLOW.h) };
    return l > 0.78 ? { l: 0.5, c: Math.min(c, 0.14), h } : { l: Math.min(l, 0.7), c, h };
  }
  if (c < NEUTRAL_CHROMA) return { l: Math.min(0.52, 0.24 + (1 - l) * 0.85), c, h };
  // A dark yellow is brown or olive, so it goes greyer and leaves the hue to its border.
  if (isYellow(color)) return { l: 0.29 + (1 - l) * 0.65, c: Math.min(DARK_YELLOW.c, c), h: DARK_YELLOW.h };
  // A tint needs more chroma in the dark to be recognised.
  return { l: 0.32 + (1 - l) * 0.65, c: Math.min(0.105, 0.018 + c * 1.15), h };
}

/** The border that identifies a yellow area that is grey in the dark. Other colours need none. */
export function yellowBorder(fill: Rgb): Rgb | undefined {
  const color = toOklch(fill);
  return color.l >= 0.8 && color.c >= 0.03 && isYellow(color)
    ? fromOklch({ l: 0.86, c: 0.15, h: DARK_YELLOW.h })
    : undefined;
}

/** The dark side of a line or of text. */
export function darkInk(color: Rgb): Rgb {
  const { l, c, h } = toOklch(color);
  if (c < 0.05) return fromOklch({ l: Math.max(0.5, 0.95 - l * 0.5), c, h });
  return fromOklch({ l: Math.max(Math.min(l, 0.85), 0.76), c: Math.min(c, 0.17), h });
}

/** Whether a fill, on a dark page, is a tint of that page and not a strong colour. */
export function isDarkTint(color: Rgb): boolean {
  const { l, c } = toOklch(color);
  return l < (c < 0.04 ? 0.5 : 0.42) && c < VIVID_CHROMA;
}

/** The light side of such a tint. */
export function lightTint(color: Rgb): Rgb {
  const { l, c, h } = toOklch(color);
  return fromOklch({ l: Math.min(0.985, 1.035 - l * 0.3), c: Math.min(0.05, c * 0.55), h });
}

/** The light side of a line or of text that was chosen for a dark page. */
export function lightInk(color: Rgb): Rgb {
  const { l, c, h } = toOklch(color);
  return l < 0.6 ? color : fromOklch({ l: c < 0.05 ? 1.25 - l * 0.95 : 0.56, c, h });
}

/** Gives each fill of one drawing its dark side, so that fills which differ in the light still differ. */
export function darkFills(): (color: Rgb) => Rgb {
  const chosen = new Map<string, { light: Oklch; dark: Oklch; rgb: Rgb }>();
  const MAX_COMPARED = 64;
  return (color) => {
    const known = chosen.get(color.join());
    if (known) return known.rgb;
    const light = toOklch(color);
    const ideal = darkSurface(light);
    const others = chosen.size < MAX_COMPARED ? [...chosen.values()] : [];
    const staysDistinct = (dark: Oklch): boolean =>
      others.every((other) => difference(dark, other.dark) >= Math.min(0.05, difference(light, other.light) * 0.6));
    const tries = [0, 0.05, -0.05, 0.1, -0.1, 0.15].map((shift) => ({ ...ideal, l: ideal.l + shift }));
    const dark =
      tries.find((candidate) => candidate.l > 0.22 && candidate.l < 0.8 && staysDistinct(candidate)) ?? ideal;
    const rgb = fromOklch(dark);
    chosen.set(color.join(), { light, dark, rgb });
    return rgb;
  };
}
