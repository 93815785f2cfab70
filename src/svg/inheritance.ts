// Moves inherited styles down to the elements that paint, and afterwards back up to where they take fewest bytes.
import { SHAPES } from './outline.ts';
import { toPixels } from './text-layout.ts';
import { isElement, round, type SvgElement } from './tree.ts';

const PAINT_DEFAULTS = { fill: '#000', 'fill-opacity': '1', 'fill-rule': 'nonzero', stroke: 'none' };
const STROKE_DEFAULTS = {
  'stroke-width': '1',
  'stroke-opacity': '1',
  'stroke-dasharray': 'none',
  'stroke-dashoffset': '0',
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-miterlimit': '4',
  'paint-order': 'normal',
};
const TEXT_DEFAULTS = {
  'font-family': '',
  'font-size': '',
  'font-weight': 'normal',
  'font-style': 'normal',
  'text-anchor': 'start',
  'letter-spacing': '0',
  'dominant-baseline': 'auto',
};
const MARKER_DEFAULTS = { 'marker-start': 'none', 'marker-mid': 'none', 'marker-end': 'none' };
const DEFAULTS: Record<string, string> = {
  ...PAINT_DEFAULTS,
  ...STROKE_DEFAULTS,
  ...TEXT_DEFAULTS,
  ...MARKER_DEFAULTS,
};

export const INHERITED: readonly string[] = [...Object.keys(DEFAULTS), 'color'];
const IS_INHERITED = new Set(INHERITED);
/** The page's style sheet sets these on the root, where it outweighs an attribute. */
const RESET_BY_PAGE = new Set(['font-weight', 'font-style', 'letter-spacing', 'word-spacing', 'font-family']);
// A font family cannot be taken back to the page's by an attribute, and Safari does not inherit baselines.
const NEVER_HOISTED = new Set(['font-family', 'dominant-baseline', ...Object.keys(MARKER_DEFAULTS)]);

const FONT_SIZES: Record<string, number> = {
  'x-small': 10,
  small: 13,
  medium: 16,
  large: 18,
  'x-large': 24,
  'xx-large': 32,
};

/** Leaves each shape and piece of text with all of its own styles, and groups with none. */
export function pushStylesDown(root: SvgElement, base: Record<string, string>): void {
  const visit = (element: SvgElement, outer: Record<string, string>, outerOpacity: number, inText: boolean): void => {
    const { attrs, name } = element;
    const style = { ...outer };
    const rest: Record<string, string> = {};
    for (const key in attrs) {
      if (!IS_INHERITED.has(key)) rest[key] = attrs[key]!;
      else if (attrs[key] !== 'inherit') style[key] = attrs[key]!;
    }
    if (attrs['font-size']) {
      const size = Number(outer['font-size']);
      style['font-size'] = String(round(FONT_SIZES[attrs['font-size']] ?? toPixels(attrs['font-size'], size) ?? size));
    }
    const isText = inText || name === 'text';
    const paints = isText || SHAPES.has(name) || name === 'image';
    // An opacity of 0 stays where it is: it hides a whole group, which an <animate> may show.
    const isHidden = rest.opacity !== undefined && toPixels(rest.opacity, 1) === 0;
    const opacity = isHidden ? 1 : outerOpacity * (toPixels(rest.opacity, 1) ?? 1);
    if (!isHidden) delete rest.opacity;
    if (paints && opacity < 1) rest.opacity = String(round(opacity));
    if (paints && name !== 'image') {
      for (const key in style) {
        if (key === 'color' || key in (isText ? MARKER_DEFAULTS : TEXT_DEFAULTS)) continue;
        rest[key] = style[key]!.toLowerCase() === 'currentcolor' ? style.color! : style[key]!;
      }
    }
    element.attrs = rest;
    for (const child of element.children) {
      if (isElement(child) && child.name !== 'title' && child.name !== 'desc') visit(child, style, opacity, isText);
    }
  };
  visit(root, { fill: DEFAULTS.fill!, stroke: 'none', ...base }, 1, false);
}

/** The value that an element needs for a property, or `undefined` when any will do. */
function neededValue({ name, attrs }: SvgElement, key: string): string | undefined {
  if (key in TEXT_DEFAULTS ? SHAPES.has(name) : key in STROKE_DEFAULTS && attrs.stroke === 'none') return undefined;
  if (key === 'fill' && name === 'line') return undefined;
  return attrs[key] ?? DEFAULTS[key];
}

const isPainter = (element: SvgElement): boolean => 'stroke' in element.attrs;

/** The reverse of `pushStylesDown`. */
export function hoistStyles(root: SvgElement): void {
  const painters = new Map<SvgElement, SvgElement[]>();
  const used = new Set<string>();
  const collect = (element: SvgElement): SvgElement[] => {
    const inside = element.children.filter(isElement).flatMap(collect);
    if (!isPainter(element)) return painters.set(element, inside).get(element)!;
    for (const key in element.attrs) if (key in DEFAULTS) used.add(key);
    return [element];
  };
  collect(root);
  const visit = (element: SvgElement, key: string, inherited: string): void => {
    const inside = painters.get(element);
    let value = inherited;
    if (!inside) value = neededValue(element, key) ?? inherited;
    else if (inside.length > 1 && !NEVER_HOISTED.has(key) && !(element === root && RESET_BY_PAGE.has(key)))
      value = bestValue(inside, key, inherited);
    const repeats = !inside && key === 'dominant-baseline' && value !== 'auto';
    if (value !== inherited || repeats) element.attrs[key] = value;
    else if (key in element.attrs) delete element.attrs[key];
    for (const child of element.children) if (typeof child !== 'string') visit(child, key, value);
  };
  // Stroke goes last, as the others ask whether an element has one.
  for (const key of [...used].toSorted((a, b) => Number(a === 'stroke') - Number(b === 'stroke'))) {
    visit(root, key, DEFAULTS[key]!);
  }
}

function bestValue(painters: SvgElement[], key: string, inherited: string): string {
  // Setting a value on the group costs one attribute itself.
  const counts = new Map([[inherited, 1]]);
  let best = inherited;
  for (const painter of painters) {
    const value = neededValue(painter, key);
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  for (const [value, count] of counts) if (count > counts.get(best)!) best = value;
  return best;
}
