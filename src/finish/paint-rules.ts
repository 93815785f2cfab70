import { round, type SvgElement } from '../svg/tree.ts';
import { toHex, type Rgb } from '../theme/color.ts';
import { ACCENT_TINTS, type Mode } from '../theme/derive.ts';
import type { Paint } from './paint.ts';
import type { Rules } from './rules.ts';

type Tinted = keyof typeof ACCENT_TINTS;

function shortHex(rgb: Rgb): string {
  const hex = toHex(rgb);
  return rgb.every((channel) => channel % 17 === 0) ? `#${hex[1]}${hex[3]}${hex[5]}` : hex;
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
  rules.add(tintRule(slot as Tinted));
  const tinted = `var(--_${slot},${pair})`;
  return slot === 'accent' ? tinted : `var(--inkfence-${slot},${tinted})`;
}

/** Paints by property. `null` is `none`; a property that is left out keeps its attribute. */
export type Paints = Partial<Record<'fill' | 'stroke' | 'stop-color', Paint | null>>;

/** Writes the light colours as attributes, which need no CSS, and both modes as a class. */
export function writePaints(element: SvgElement, paints: Paints, rules: Rules): void {
  const declarations: string[] = [];
  for (const [property, paint] of Object.entries(paints)) {
    if (paint === undefined) continue;
    const opacityName = property === 'stop-color' ? 'stop-opacity' : `${property}-opacity`;
    element.attrs[property] = paint ? shortHex(paint.light) : 'none';
    if (paint && paint.alpha < 1) element.attrs[opacityName] = String(round(paint.alpha));
    else if (opacityName in element.attrs) delete element.attrs[opacityName];
    declarations.push(`${property}:${paint ? paintValue(paint, rules) : 'none'}`);
  }
  if (declarations.length > 0) rules.style(element, declarations.join(';'));
}
