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
    ? element.name.endsWith('Gradient')
      ? element.attrs.href!.slice(1)
      : undefined
    : referencedId(element.attrs[key]!);

/** Numbers the ids that something refers to, and drops the others, unused definitions and references to nothing. */
export function normalizeIds(root: SvgElement): void {
  const owners = new Map<string, SvgElement>();
  walk(root, (element) => {
    const { id } = element.attrs;
    if (id === undefined) return;
    if (!owners.has(id)) owners.set(id, element);
    delete element.attrs.id;
  });
  let count = 0;
  walk(root, (element) => {
    for (const key in element.attrs) {
      const id = targetOf(element, key);
      if (id === undefined) continue;
      const owner = owners.get(id);
      if (owner) {
        owner.attrs.id ??= ID_PLACEHOLDER + count++;
        element.attrs[key] = key === 'href' ? `#${owner.attrs.id}` : `url(#${owner.attrs.id})`;
      } else if (key === 'fill' || key === 'stroke') element.attrs[key] = 'none';
      else delete element.attrs[key];
    }
  });
  walk(root, (element) => {
    element.children = element.children.filter(
      (child) => typeof child === 'string' || !ONLY_IF_REFERENCED.has(child.name) || 'id' in child.attrs,
    );
  });
}
