import type { SvgElement } from './tree.ts';

/** Stands for the prefix of ids until a diagram is placed in a page. */
export const ID_PLACEHOLDER = 'inkfence-id-';

/** A copy of a finished tree whose ids start with `prefix`. */
export function scopeIds({ name, attrs, children }: SvgElement, prefix: string): SvgElement {
  const scoped: Record<string, string> = {};
  for (const key in attrs)
    scoped[key] = key === 'aria-label' ? attrs[key]! : attrs[key]!.replace(ID_PLACEHOLDER, prefix);
  return {
    name,
    attrs: scoped,
    children: children.map((child) => (typeof child === 'string' ? child : scopeIds(child, prefix))),
  };
}
