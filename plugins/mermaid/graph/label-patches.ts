// Mermaid backs each edge label with a patch, which the finishing pass turns into a gap in the line.
import type { PlacedEdge } from '../../../src/kit/layout.ts';
import {
  boxHolds,
  centreOf,
  findAll,
  h,
  hasClass,
  isElement,
  type SvgElement,
  type Theme,
} from '../../../src/plugin.ts';

/** Gives each patch the size that the layout allowed for. A label beside its line needs none, unless it is coloured. */
export function fitLabelPatches(svg: SvgElement, edges: readonly PlacedEdge[], theme: Theme): void {
  for (const group of findAll(svg, (element) => hasClass(element, 'edgeLabel'))) {
    const patch = group.children.filter(isElement).find(({ name }) => name === 'rect');
    if (!patch) continue;
    const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
      Number(patch.attrs[name]),
    );
    const edge = edges.find(({ label }) => label && boxHolds(label, centreOf({ x, y, width, height })));
    if (edge?.isLabelBeside && patch.attrs.fill === theme.light.background)
      group.children = group.children.filter((child) => child !== patch);
    else if (edge) Object.assign(patch.attrs, h('rect', { ...edge.label }).attrs);
  }
}
