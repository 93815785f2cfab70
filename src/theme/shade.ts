// The scale of shades that each colour lies on. With its hue held, a darker orange is brown and a darker lime is olive.
import { fromOklch, type Oklch, type Rgb } from './color.ts';

/** Ranges of OKLCH hue, each with the hue that its dark shades turn to: away from yellow, where sRGB has no dark colour. */
const TURNS = [
  { from: 44, to: 80, dark: 44 },
  { from: 80, to: 118, dark: 70 },
  { from: 118, to: 139, dark: 139 },
];
/** A turn starts gently, so that amber and orange lines still differ, and ends at the lightness that carries white text. */
const TURN = { endsAt: 0.58, minLoss: 0.1 };
/** Chroma gained for each unit of lightness lost, as a share. A dark colour needs more to look as colourful. */
const CHROMA_GAIN = 1.8;
/** Below this chroma a colour is a grey, a beige or a brown, and is meant to be dull. */
const DULL_CHROMA = 0.09;

export const isYellow = ({ h }: Oklch): boolean => h > 80 && h < 118;
export const isStrongOrange = ({ c, h }: Oklch): boolean => h > 38 && h <= 80 && c > 0.15;
export const isWarm = ({ h }: Oklch): boolean => h > 50 && h < 118;

/** The colour of the same name at lightness `l`. */
export function shade(color: Oklch, l: number): Rgb {
  const { c, h } = color;
  const turn = TURNS.find(({ from, to }) => h > from && h <= to);
  const loss = color.l - l;
  if (!turn || loss <= 0 || c < DULL_CHROMA) return fromOklch({ l, c, h });
  const share = Math.min(1, loss / Math.max(TURN.minLoss, color.l - TURN.endsAt)) ** 2;
  return fromOklch({ l, c: c * (1 + loss * CHROMA_GAIN), h: h + (turn.dark - h) * share });
}
