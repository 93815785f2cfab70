import type { SvgElement } from './tree.ts';

/** Stands for the prefix of ids until a diagram is placed in a page. */
export const ID_PLACEHOLDER = 'inkfence-id-';
/** Starts a link to a chart of a drill-down, whose id in the page is not known yet either. */
export const CHART_PLACEHOLDER = '#inkfence-chart-';

/** A copy of a finished tree whose ids start with `prefix`. */
export function scopeIds(
  { name, attrs, children }: SvgElement,
  prefix: string,
  charts?: ReadonlyMap<string, string>,
): SvgElement {
  const scoped: Record<string, string> = {};
  for (const key in attrs)
    scoped[key] = key === 'aria-label' ? attrs[key]! : attrs[key]!.replace(ID_PLACEHOLDER, prefix);
  if (charts && attrs.href?.startsWith(CHART_PLACEHOLDER))
    scoped.href = `#${charts.get(attrs.href.slice(CHART_PLACEHOLDER.length))}`;
  return {
    name,
    attrs: scoped,
    children: children.map((child) => (typeof child === 'string' ? child : scopeIds(child, prefix, charts))),
  };
}
