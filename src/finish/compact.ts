import { hoistStyles } from '../svg/inheritance.ts';
import { SHAPES } from '../svg/outline.ts';
import { shortenOutline } from '../svg/short-paths.ts';
import { isElement, walk, type SvgElement, type SvgNode } from '../svg/tree.ts';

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

/** Takes out bytes that change nothing in the picture. */
export function compact(root: SvgElement): void {
  hoistStyles(root, isDefault);
  unwrapInside(root);
  walk(root, shortenOutline);
}
