import { findAll, h, hasClass, type SvgElement } from '../../../src/plugin.ts';

interface Clicks {
  links?: { id: string; url: string }[];
  tooltips?: [id: string, text: string][];
}

/** Mermaid reads `click` on a subgraph, and draws nothing for it. */
export function linkGroups(svg: SvgElement, model: unknown): void {
  const { links = [], tooltips = [] } = model as Clicks;
  if (links.length + tooltips.length === 0) return;
  for (const group of findAll(svg, (element) => hasClass(element, 'cluster'))) {
    const href = links.findLast(({ id }) => id === group.attrs['data-id'])?.url;
    const tooltip = tooltips.findLast(([id]) => id === group.attrs['data-id'])?.[1];
    if (tooltip) group.children.unshift(h('title', {}, tooltip));
    if (href) group.children = [h('a', { href }, group.children)];
  }
}
