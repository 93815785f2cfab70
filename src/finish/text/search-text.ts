// Search indexers and converters to Markdown skip an SVG, or join its text with no spaces.
import type { Label } from '../../svg/survey.ts';
import { isElement, walk, type SvgElement } from '../../svg/tree.ts';
import { joinedText, linesByText } from './lines.ts';

/** The description, and then the labels that it does not name. */
export function searchText(description: string, labels: readonly Label[]): string {
  const described = new Set(description.split(/[\s;:.,]+/));
  const isNew = (label: string): boolean => label.split(/[\s;:.,]+/).some((word) => word && !described.has(word));
  const others = new Set(
    [...linesByText(labels).values()].map((lines) => joinedText(lines).replace(/\s+/g, ' ')).filter(isNew),
  );
  return others.size > 0 ? `${description} ${[...others].join('; ')}.` : description;
}

/** Puts a space before each label. */
export function separateLabels(svg: SvgElement): void {
  walk(svg, (element) => {
    element.children = element.children.flatMap((child) =>
      isElement(child) && child.name === 'text' ? [' ', child] : child,
    );
    return element.name !== 'text';
  });
}
