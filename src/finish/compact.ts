import { foldTranslations } from '../svg/fold-translations.ts';
import { hoistStyles } from '../svg/inheritance.ts';
import { SHAPES } from '../svg/outline.ts';
import { shortenOutline } from '../svg/short-paths.ts';
import { addClass, isElement, type SvgElement, type SvgNode } from '../svg/tree.ts';

const ZERO_BY_DEFAULT = new Set(['x', 'y', 'cx', 'cy', 'x1', 'y1', 'x2', 'y2']);

/** Adds a node to `siblings`, or its children if it is a group that does nothing. */
function addUnwrapped(node: SvgNode, siblings: SvgNode[]): void {
  if (isElement(node) && node.children.length > 0) unwrapInside(node);
  if (!isElement(node) || (node.name !== 'g' && node.name !== 'defs')) return void siblings.push(node);
  const { name, attrs, children } = node;
  // Tooltips and animations apply to their parent, which must stay.
  const isBare =
    name === 'g' &&
    Object.keys(attrs).length === 0 &&
    !children.some((child) => isElement(child) && /^(title|desc|animate)/.test(child.name));
  if (isBare) children.forEach((child) => siblings.push(child));
  else if (children.length > 0 || attrs.id) siblings.push(node);
}

function unwrapInside(element: SvgElement): void {
  const children: SvgNode[] = [];
  element.children.forEach((child) => addUnwrapped(child, children));
  element.children = children;
}

function isDefault({ name, attrs }: SvgElement, key: string): boolean {
  if (attrs[key] === '0' && ZERO_BY_DEFAULT.has(key)) return name === 'text' || SHAPES.has(name);
  return key === 'ry' && name === 'rect' && attrs.ry === attrs.rx;
}

/** Lines that are all painted alike inherit it from their text. */
function shareLinePaint(element: SvgElement): void {
  const { name, attrs, children } = element;
  const first = children.find(isElement);
  if (name !== 'text') return children.forEach((child) => isElement(child) && shareLinePaint(child));
  const { class: shared, fill, stroke } = first?.attrs ?? {};
  const isAlike = (line: SvgNode): line is SvgElement =>
    isElement(line) && line.attrs.class === shared && line.attrs.fill === fill && line.attrs.stroke === stroke;
  const lines = children.filter((child) => child !== ' ');
  if (!shared || !fill || !stroke || attrs.class || !lines.every(isAlike)) return;
  Object.assign(attrs, { fill, stroke });
  addClass(element, shared);
  for (const line of lines) delete line.attrs.class;
}

const PLACES = ['x', 'y', 'width', 'height', 'cx', 'cy'];
const HOLDS_PIXELS = new Set(['g', 'a', 'text', 'tspan', ...SHAPES]);

/** Where a unit is a pixel, a tenth of one is as fine as a screen can show. */
function shorten(element: SvgElement, inPixels: boolean): void {
  const { name, attrs, children } = element;
  const toTenths = inPixels && HOLDS_PIXELS.has(name) && !/scale|matrix/.test(attrs.transform ?? '');
  for (const key of toTenths ? PLACES : [])
    if (Math.abs(Number(attrs[key])) >= 1) attrs[key] = String(Math.round(Number(attrs[key]) * 10) / 10);
  shortenOutline(element, toTenths);
  for (const child of children) if (isElement(child)) shorten(child, toTenths);
}

/** Takes out bytes that change nothing that a reader can see. `inPixels` is whether it is shown at about its own size. */
export function compact(root: SvgElement, inPixels: boolean): void {
  shareLinePaint(root);
  if (inPixels) foldTranslations(root);
  hoistStyles(root, isDefault);
  unwrapInside(root);
  for (const child of root.children) if (isElement(child)) shorten(child, inPixels);
}
