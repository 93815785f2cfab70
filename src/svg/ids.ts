import { referencedId } from './sanitize.ts';
import { ID_PLACEHOLDER } from './scope-ids.ts';
import { walk, type SvgElement } from './tree.ts';

const ONLY_IF_REFERENCED = new Set([
  'marker',
  'pattern',
  'clipPath',
  'mask',
  'filter',
  'linearGradient',
  'radialGradient',
]);

const targetOf = (element: SvgElement, key: string): string | undefined =>
  key === 'href'
    ? element.name.endsWith('Gradient') || element.name === 'pattern'
      ? element.attrs.href!.slice(1)
      : undefined
    : referencedId(element.attrs[key]!);

/**
 * Numbers the ids that something refers to, and drops the others, unused definitions and references to nothing.
 * Gives whether any id is left.
 */
export function normalizeIds(root: SvgElement): boolean {
  const owners = new Map<string, SvgElement>();
  const references: [SvgElement, key: string, id: string][] = [];
  const holders = new Set<SvgElement>();
  walk(root, (element, parent) => {
    const { attrs } = element;
    if (attrs.id !== undefined) {
      if (!owners.has(attrs.id)) owners.set(attrs.id, element);
      delete attrs.id;
    }
    for (const key in attrs) {
      const id = targetOf(element, key);
      if (id !== undefined) references.push([element, key, id]);
    }
    if (ONLY_IF_REFERENCED.has(element.name)) holders.add(parent!);
  });
  let count = 0;
  for (const [{ attrs }, key, id] of references) {
    const owner = owners.get(id);
    if (owner) {
      owner.attrs.id ??= ID_PLACEHOLDER + count++;
      attrs[key] = key === 'href' ? `#${owner.attrs.id}` : `url(#${owner.attrs.id})`;
    } else if (key === 'fill' || key === 'stroke') attrs[key] = 'none';
    else delete attrs[key];
  }
  for (const holder of holders) {
    holder.children = holder.children.filter(
      (child) => typeof child === 'string' || !ONLY_IF_REFERENCED.has(child.name) || 'id' in child.attrs,
    );
  }
  return count > 0;
}
