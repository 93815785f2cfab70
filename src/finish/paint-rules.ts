import { round, type SvgElement } from '../svg/tree.ts';
import { toHex, type Rgb } from '../theme/color.ts';
import { ACCENT_TINTS, type Mode } from '../theme/derive.ts';
import type { Paint } from './paint.ts';
import type { Rules } from './rules.ts';

type Tinted = keyof typeof ACCENT_TINTS;

const OPACITY = { fill: 'fill-opacity', stroke: 'stroke-opacity', 'stop-color': 'stop-opacity' };
const TINT_RULES: Record<string, string> = {};

function shortHex(rgb: Rgb): string {
  const hex = toHex(rgb);
  return hex[1] === hex[2] && hex[3] === hex[4] && hex[5] === hex[6] ? `#${hex[1]}${hex[3]}${hex[5]}` : hex;
}

/** Follows `--inkfence-accent` where a site sets it. Where none does, the property is invalid and falls through. */
function tintRule(slot: Tinted): string {
  const side = (mode: Mode): string => {
    const [lightness, chroma] = ACCENT_TINTS[slot][mode];
    return `oklch(from var(--inkfence-accent) ${lightness} min(c,${chroma}) h)`;
  };
  return `@supports (color:oklch(from red l c h)){.inkfence{--_${slot}:light-dark(${side('light')},${side('dark')})}}`;
}

/** A paint as a CSS value. */
export function paintValue(paint: Paint, rules: Rules): string {
  const pair = `light-dark(${shortHex(paint.light)},${shortHex(paint.dark)})`;
  const { slot } = paint;
  if (!slot || (paint.isFixed && slot === 'background')) return pair;
  if (paint.isFixed || !(slot in ACCENT_TINTS)) return `var(--inkfence-${slot},${pair})`;
  rules.add((TINT_RULES[slot] ??= tintRule(slot as Tinted)));
  const tinted = `var(--_${slot},${pair})`;
  return slot === 'accent' ? tinted : `var(--inkfence-${slot},${tinted})`;
}

/** Paints by property. `null` is `none`; a property that is left out keeps its attribute. */
export type Paints = Partial<Record<'fill' | 'stroke' | 'stop-color', Paint | null>>;

/** Writes the light colours as attributes, which need no CSS, and both modes as a class. */
export function writePaints(element: SvgElement, paints: Paints, rules: Rules): void {
  const { attrs } = element;
  let declarations = '';
  for (const key in paints) {
    const paint = paints[key as keyof Paints];
    if (paint === undefined) continue;
    const opacityName = OPACITY[key as keyof Paints];
    attrs[key] = paint ? shortHex(paint.light) : 'none';
    if (paint && paint.alpha < 1) attrs[opacityName] = String(round(paint.alpha));
    else if (opacityName in attrs) delete attrs[opacityName];
    declarations += `${declarations && ';'}${key}:${paint ? paintValue(paint, rules) : 'none'}`;
  }
  if (declarations) rules.style(element, declarations);
}
