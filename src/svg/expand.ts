import { numbersIn } from './geometry.ts';
import { h, walk, type SvgElement } from './tree.ts';

const MAX_COPIED_ELEMENTS = 50_000;
const VIEWPORT_ATTRIBUTES = ['x', 'y', 'width', 'height', 'viewBox', 'preserveAspectRatio'];

function becomeGroup(element: SvgElement, transform: string): void {
  element.name = 'g';
  for (const key of [...VIEWPORT_ATTRIBUTES, 'href', 'xlink:href']) delete element.attrs[key];
  element.attrs.transform = `${element.attrs.transform ?? ''} ${transform}`.trim();
}

function viewportTransform({ attrs }: SvgElement): string {
  const [x, y] = [Number.parseFloat(attrs.x ?? '0'), Number.parseFloat(attrs.y ?? '0')];
  const [left = 0, top = 0, width, height] = numbersIn(attrs.viewBox);
  if (!width || !height) return `translate(${x} ${y})`;
  const [outerWidth, outerHeight] = [
    Number(attrs.width?.replace('px', '')) || width,
    Number(attrs.height?.replace('px', '')) || height,
  ];
  const fit = attrs.preserveAspectRatio ?? '';
  const [across, down] = [outerWidth / width, outerHeight / height];
  const even = fit.includes('slice') ? Math.max(across, down) : Math.min(across, down);
  const [scaleX, scaleY] = fit.includes('none') ? [across, down] : [even, even];
  const shareOf = (axis: string): number => (fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5);
  const offsets = [
    x + (outerWidth - width * scaleX) * shareOf('x') - left * scaleX,
    y + (outerHeight - height * scaleY) * shareOf('Y') - top * scaleY,
  ];
  return `matrix(${[scaleX, 0, 0, scaleY, ...offsets].map((value) => Number(value.toFixed(4))).join(' ')})`;
}

/** Hides what lies outside an inner `<svg>`, as a browser does. */
function becomeClippedGroup(element: SvgElement, id: string): void {
  const { x, y, width, height } = element.attrs;
  const content = h('g', { transform: viewportTransform(element) }, element.children);
  const clip = h('clipPath', { id }, h('rect', { x, y, width, height }));
  element.children = [clip, h('g', { 'clip-path': `url(#${id})` }, content)];
  becomeGroup(element, '');
}

/**
 * Replaces each `<use>` with a copy of its target and each inner `<svg>` with a group. Copies can then be coloured
 * for the surface that each lies on, and a host's rules for `svg` find nothing inside to break. `allows` is
 * asked before each copy, with the elements copied so far and how many `<use>` lie around it. `clips` costs bytes,
 * and engines keep within their viewports.
 */
export function expandReferences(
  root: SvgElement,
  warn: (message: string) => void,
  allows = (copied: number, _depth: number): boolean => copied <= MAX_COPIED_ELEMENTS,
  { clips = false } = {},
): void {
  const byId = new Map<string, SvgElement>();
  let hasWork = false;
  walk(root, (element) => {
    if (element.attrs.id) byId.set(`#${element.attrs.id}`, element);
    hasWork ||= element.name === 'use' || (element.name === 'svg' && element !== root);
  });
  if (!hasWork) return;
  let [copied, clipped] = [0, 0];
  const copy = ({ name, attrs: { id: _id, ...attrs }, children }: SvgElement): SvgElement => {
    copied++;
    return { name, attrs, children: children.map((child) => (typeof child === 'string' ? child : copy(child))) };
  };
  const visit = (element: SvgElement, open: readonly SvgElement[]): void => {
    let targets = open;
    if (element.name === 'use') {
      const { href = element.attrs['xlink:href'] ?? '', x = '0', y = '0', width, height } = element.attrs;
      const target = byId.get(href);
      element.children = [];
      if (!target || open.includes(target) || !allows(copied, open.length)) {
        warn(`<use href="${href}"> was left out: it must name an element of the same picture, without a loop.`);
      } else {
        const content = copy(target);
        if (content.name === 'symbol')
          Object.assign(content, h('svg', { ...content.attrs, width, height }, content.children));
        element.children = [content];
        targets = [...open, target];
      }
      becomeGroup(element, `translate(${Number.parseFloat(x)} ${Number.parseFloat(y)})`);
    } else if (element.name === 'svg' && element !== root) {
      const { width = '', height = '', overflow = 'hidden' } = element.attrs;
      if (clips && overflow === 'hidden' && [width, height].every((side) => /^[\d.]+(px)?$/.test(side)))
        becomeClippedGroup(element, `inkfence-viewport-${clipped++}`);
      else becomeGroup(element, viewportTransform(element));
    }
    if (element.name === 'symbol') return;
    for (const child of element.children) if (typeof child !== 'string') visit(child, targets);
  };
  visit(root, []);
}
