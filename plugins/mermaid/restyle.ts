import { classesOf, hasClass, isElement, walk, type SvgElement, type Theme } from '../../src/plugin.ts';
import type { Rendered } from './engine.ts';

type Rule = (element: SvgElement, theme: Theme) => void;

const childrenOf = (element: SvgElement): SvgElement[] =>
  element.children.filter(isElement).flatMap((child) => (child.name === 'a' ? childrenOf(child) : child));

const rectsOf = (element: SvgElement) => childrenOf(element).filter((child) => child.name === 'rect');

function roundCorners(rect: SvgElement, { radius }: Theme): void {
  if (rect.name === 'rect' && !Number(rect.attrs.rx)) {
    rect.attrs.rx = String(radius);
    delete rect.attrs.ry;
  }
}

function hairline(element: SvgElement): void {
  element.attrs['stroke-width'] = '1';
}

/** What Mermaid has no variable for, by the class of the element. */
const RULES: Record<string, Rule> = {
  node(node, theme) {
    // Where a box has further rectangles or stripes inside, their corners would poke out.
    const [shape, ...rest] = childrenOf(node).filter((child) => child.name !== 'text' && !hasClass(child, 'label'));
    if (!shape || !rest.every((part) => hasClass(part, 'divider') || part.name === 'title')) return;
    // Mermaid's rounded box, `A(text)`, stays rounder than a plain one.
    if (Number(shape.attrs.rx) === theme.radius) shape.attrs.rx = shape.attrs.ry = String(theme.radius * 2);
    else roundCorners(shape, theme);
  },
  cluster(cluster, theme) {
    const [frame, ...rest] = rectsOf(cluster);
    if (frame && rest.length === 0) roundCorners(frame, theme);
  },
  edgeLabel(label) {
    for (const backing of rectsOf(label)) {
      backing.attrs.stroke = 'none';
      delete backing.attrs['stroke-width'];
    }
  },
  note: roundCorners,
  'actor-line': hairline,
  'zenuml-lifeline': hairline,
  loopLine(line) {
    hairline(line);
    line.attrs['stroke-dasharray'] = '4 3';
  },
};

/** Brings Mermaid's drawing in line with the look that all languages share. */
export function restyle(svg: SvgElement, { type }: Rendered, theme: Theme): void {
  walk(svg, (element) => {
    if (element.attrs.filter === 'none') delete element.attrs.filter;
    // A line for today would be wrong the day after the build.
    if (type === 'gantt') {
      element.children = element.children.filter((child) => !isElement(child) || !hasClass(child, 'today'));
    }
    for (const name of classesOf(element)) if (Object.hasOwn(RULES, name)) RULES[name]!(element, theme);
  });
}
