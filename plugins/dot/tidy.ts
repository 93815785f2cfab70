import {
  addClass,
  findAll,
  h,
  hasClass,
  isElement,
  round,
  textContent,
  visibleText,
  walk,
  type DrawContext,
  type SvgElement,
} from '../../src/plugin.ts';
import { shortfall, shownFont } from './fonts.ts';

const SMALLEST_USUAL_TEXT = 11;
/** The width that Graphviz allowed for a text, where that is too little. */
const roomOf = new WeakMap<SvgElement, number>();
const DASHES: Record<string, string> = { '5,2': '6 4', '1,5': '1.5 4' };

/** Turns Graphviz's SVG, which is in points and made for paper, into a drawing for a page. */
export function tidy(svg: SvgElement, context: DrawContext): void {
  walk(svg, (element) => {
    if (element.name === 'text') return tidyText(element, context);
    element.children = element.children.filter((child) => isElement(child) && child.name !== 'title');
    if (element.name === 'a') tidyLink(element);
    // Graphviz routes edges through the titles of clusters.
    if (hasClass(element, 'cluster'))
      for (const title of findAll(element, ({ name }) => name === 'text')) addClass(title, 'uncrossed');
    const dashes = DASHES[element.attrs['stroke-dasharray'] ?? ''];
    if (dashes) element.attrs['stroke-dasharray'] = dashes;
    return true;
  });
  // Added after the walk, which takes out Graphviz's own titles.
  for (const element of findAll(svg, ({ attrs }) => 'xlink:title' in attrs)) {
    const tooltip = element.attrs['xlink:title']!.trim();
    delete element.attrs['xlink:title'];
    if (tooltip && !repeatsLabel(tooltip, element)) element.children.unshift(h('title', {}, tooltip));
  }
  setSize(svg);
}

/** Graphviz gives each link its label as a tooltip. */
const repeatsLabel = (tooltip: string, link: SvgElement) =>
  link.name === 'a' &&
  (tooltip === '<TABLE>' || tooltip.replace(/\\[nlr]|\s/g, '') === visibleText(link).replace(/\s/g, ''));

function tidyLink(link: SvgElement): void {
  const href = link.attrs['xlink:href'];
  delete link.attrs['xlink:href'];
  if (href) link.attrs.href = href;
  else link.name = 'g';
}

function tidyText(element: SvgElement, context: DrawContext): false {
  const { attrs } = element;
  const written = textContent(element).replaceAll('\u00a0', ' ');
  const measured = attrs['font-family'] ?? '';
  const size = Number(attrs['font-size']);
  const { family, bold, italic } = shownFont(measured, context.theme.font);
  const widthOf = (text: string) => context.measure(text, { size, family: measured });

  // Browsers collapse spaces, so those at the ends become a shift and runs inside become no-break spaces.
  const [before, after] = [written.length - written.trimStart().length, written.length - written.trimEnd().length];
  const spaces = { start: before, end: -after }[attrs['text-anchor'] ?? 'start'] ?? (before - after) / 2;
  attrs.x = String(round(Number(attrs.x) + spaces * widthOf(' ')));
  element.children = [written.trim().replace(/ {2,}/g, (run) => '\u00a0'.repeat(run.length))];

  attrs['font-size'] = String(size);
  delete attrs['xml:space'];
  delete attrs['font-family'];
  if (family) attrs['font-family'] = family;
  if (bold) attrs['font-weight'] = 'bold';
  if (italic) attrs['font-style'] = 'italic';
  attrs.fill ??= '#000000';
  const excess = shortfall(written.trim(), measured, size, context);
  if (excess > 2)
    roomOf.set(
      element,
      widthOf(written.trim()) - shortfall(written.trim(), measured.replace(/\W/g, ''), size, context),
    );
  return false;
}

/** The cells of an HTML label cannot be widened as a node can, so text that Graphviz measured short is squeezed. */
export function fitHtmlLabel(part: SvgElement): void {
  walk(part, (element) => {
    const room = roomOf.get(element);
    if (room) Object.assign(element.attrs, { textLength: String(round(room)), lengthAdjust: 'spacingAndGlyphs' });
  });
}

/** A point becomes a px, or more where the author's type is small. */
function setSize(svg: SvgElement): void {
  const sizes = findAll(svg, ({ name }) => name === 'text').map(({ attrs }) => Number(attrs['font-size']));
  const median = sizes.toSorted((a, b) => a - b)[sizes.length >> 1] ?? SMALLEST_USUAL_TEXT;
  const scale = round(Math.min(3, Math.max(1, SMALLEST_USUAL_TEXT / median)));
  const [x, y, width, height] = svg.attrs.viewBox!.split(' ').map((value) => round(Number(value) * scale));
  svg.attrs = { viewBox: `${x} ${y} ${width} ${height}` };
  for (const { attrs } of svg.children.filter(isElement)) {
    const shift = attrs.transform?.replace('scale(1 1) rotate(0) ', '') ?? '';
    attrs.transform = scale === 1 ? shift : `scale(${scale}) ${shift}`;
    attrs['stroke-linejoin'] = 'round';
  }
}

/** Rounds the corners of a part's outline, if that is one upright rectangle. */
export function roundCorners(part: SvgElement, radius: number): void {
  const [outline] = findAll(part, ({ name }) => name === 'polygon');
  if (!outline) return;
  const { points = '', ...paint } = outline.attrs;
  const corners = points.split(' ').map((point) => point.split(',').map(Number));
  const [xs, ys] = [0, 1].map((axis) => [...new Set(corners.map((corner) => corner[axis]!))]) as [number[], number[]];
  if (corners.length !== 5 || xs.length !== 2 || ys.length !== 2) return;
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  const box = { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
  Object.assign(outline, h('rect', { ...box, rx: Math.min(radius, box.width / 4, box.height / 4), ...paint }));
}
