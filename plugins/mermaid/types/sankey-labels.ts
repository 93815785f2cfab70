import { hasClass, isElement, round, visibleText, type DrawContext, type SvgElement } from '../../../src/plugin.ts';

/** Lays the labels over the flows, and moves those that would collide down, clear of each other. */
export function arrangeSankeyLabels(svg: SvgElement, { measure }: DrawContext): void {
  const layer = svg.children.filter(isElement).find((child) => hasClass(child, 'node-labels'));
  if (!layer) return;
  svg.children = [...svg.children.filter((child) => child !== layer), layer];

  const size = Number.parseFloat(layer.attrs['font-size'] ?? '14');
  const labels = layer.children
    .filter(isElement)
    .filter(({ name, children }) => name === 'text' && !children.some(isElement))
    .map((text) => {
      const width = measure(visibleText(text), { size });
      const left = Number(text.attrs.x) - (text.attrs['text-anchor'] === 'end' ? width : 0);
      return { text, left, right: left + width, y: Number(text.attrs.y) };
    })
    .toSorted((a, b) => a.y - b.y);
  for (const [index, label] of labels.entries()) {
    const above = labels.slice(0, index).filter(({ left, right }) => left < label.right + 4 && label.left < right + 4);
    label.y = Math.max(label.y, ...above.map(({ y }) => y + size * 1.1));
    label.text.attrs.y = String(round(label.y));
  }
}
