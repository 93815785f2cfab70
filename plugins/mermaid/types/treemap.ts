import { findAll, h, hasClass, isElement, type DrawContext, type SvgElement } from '../../../src/plugin.ts';
import type { Rendered } from '../engine.ts';

interface Item {
  astId: string;
  value?: number;
  children: Item[];
}

const VALUE_SIZE = 14;
const LABEL_SIZE = 24;

const flatten = (items: Item[]): Item[] => items.flatMap((item) => [item, ...flatten(item.children)]);

/** Mermaid leaves out a tile's value where it has set the name too large to leave room. This makes the room. */
export function restoreValues(svg: SvgElement, { parse, config }: Rendered, { measure }: DrawContext): void {
  const { showValues = true, valueFormat = ',' } = config.treemap ?? {};
  if (!showValues || valueFormat !== ',') return;
  const values = new Map(flatten((parse.model as { roots: Item[] }).roots).map(({ astId, value }) => [astId, value]));

  for (const leaf of findAll(svg, (element) => hasClass(element, 'treemapLeafGroup'))) {
    const [tile, label, shown] = leaf.children.filter(isElement);
    const value = values.get(leaf.attrs['data-ast']!)?.toLocaleString('en-US', { maximumFractionDigits: 12 });
    if (!tile || !label || shown || !value || value === '0' || label.children.some(isElement)) continue;
    const size = Math.min(LABEL_SIZE, Number(label.attrs['font-size']));
    const fits =
      Number(tile.attrs.height) >= size + VALUE_SIZE + 8 &&
      Number(tile.attrs.width) > measure(value, { size: VALUE_SIZE });
    if (!fits) continue;
    const y = Number(label.attrs.y) - VALUE_SIZE / 2;
    label.attrs = h('text', { ...label.attrs, y, 'font-size': size }).attrs;
    leaf.children.push(
      h('text', { ...label.attrs, y: y + (size + VALUE_SIZE) / 2 + 2, 'font-size': VALUE_SIZE }, value),
    );
  }
}
