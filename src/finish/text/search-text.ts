// Search indexers and converters to Markdown skip an SVG, or join its text with no spaces.
import type { Label } from '../../svg/survey.ts';
import { h, isElement, walk, type SvgElement, type SvgNode } from '../../svg/tree.ts';

/** The description, and then the labels that it does not name. */
export function searchText(description: string, labels: readonly Label[]): string {
  const linesOf = new Map<SvgElement, string[]>();
  for (const { text, runs } of labels)
    linesOf.set(text, [...(linesOf.get(text) ?? []), runs.map((run) => run.text).join('')]);
  const described = new Set(description.split(/[\s;:.,]+/));
  const isNew = (label: string): boolean => label.split(/[\s;:.,]+/).some((word) => word && !described.has(word));
  const others = new Set(
    [...linesOf.values()].map((lines) => lines.join(' ').replace(/\s+/g, ' ').trim()).filter(isNew),
  );
  return others.size > 0 ? `${description} ${[...others].join('; ')}.` : description;
}

const startsLine = (node: SvgNode): boolean => isElement(node) && node.name === 'tspan' && 'x' in node.attrs;

/** Puts a space before each label and line. Inside a label a bare one would be drawn, and move a centred line. */
export function separateLabels(svg: SvgElement): void {
  walk(svg, (element) => {
    element.children = element.children.flatMap((child, i) => {
      if (isElement(child) && child.name === 'text') return [' ', child];
      return i > 0 && startsLine(child) ? [h('desc', {}, ' '), child] : [child];
    });
  });
}
