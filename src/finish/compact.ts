import { hoistStyles } from '../svg/inheritance.ts';
import { SHAPES } from '../svg/outline.ts';
import { isElement, walk, type SvgElement, type SvgNode } from '../svg/tree.ts';

const ZERO_BY_DEFAULT = ['x', 'y', 'cx', 'cy', 'x1', 'y1', 'x2', 'y2'];

function unwrap(node: SvgNode): SvgNode[] {
  if (!isElement(node)) return [node];
  node.children = node.children.flatMap(unwrap);
  if (node.name !== 'g' && node.name !== 'defs') return [node];
  // Tooltips and animations apply to their parent, which must stay.
  const isTarget = node.children.some((child) => isElement(child) && /^(title|desc|animate)/.test(child.name));
  const isBare = node.name === 'g' && Object.keys(node.attrs).length === 0 && !isTarget;
  return isBare || (node.children.length === 0 && !node.attrs.id) ? node.children : [node];
}

/** Takes out bytes that change nothing in the picture. */
export function compact(root: SvgElement): void {
  hoistStyles(root);
  root.children = root.children.flatMap(unwrap);
  walk(root, ({ name, attrs }) => {
    if (!SHAPES.has(name) && name !== 'text') return;
    for (const key of ZERO_BY_DEFAULT) if (attrs[key] === '0') delete attrs[key];
    if (name === 'rect' && attrs.ry !== undefined && attrs.ry === attrs.rx) delete attrs.ry;
  });
}
