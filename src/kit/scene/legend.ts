import { drawText, wrapText } from '../../svg/text-block.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import { drawLine } from './edges.ts';
import type { EdgeLook } from './kinds.ts';
import { colorsOf, paintOf, type Painter } from './nodes.ts';
import type { Scene, Size } from './types.ts';

const ROW = 22;
const GAP = 22;

/** The legend in centred rows, with its top left corner at the origin. It is empty when there is nothing to tell apart. */
export function drawLegend(
  scene: Scene,
  kinds: Map<string, EdgeLook>,
  maxWidth: number,
  { theme, measure, icons }: Painter,
): Size & { element: SvgElement } {
  const entries = [
    ...(scene.legend ?? []).map((look) => ({
      label: look.label,
      room: 21,
      mark: look.icon
        ? icons.draw(look.icon, { x: 0, y: 3, size: 16, color: colorsOf(look, theme).ink })
        : h('rect', { x: 1, y: 4.5, width: 13, height: 13, rx: 3, ...paintOf(look, look, theme) }),
    })),
    ...[...((scene.explainsEdges ?? kinds.size > 1) ? kinds : [])].map(([label, look]) => ({
      label,
      room: 36,
      mark: drawLine(
        [
          [0, ROW / 2],
          [30, ROW / 2],
        ],
        look,
        theme.lineWidth,
        'arrow',
        false,
      ),
    })),
  ];
  const firstEdge = entries[scene.legend?.length ?? 0];
  const widthOf = ({ label, room }: (typeof entries)[number]): number => GAP + room + measure(label, { size: 12 });
  const totalOf = (some: typeof entries): number => some.reduce((sum, entry) => sum + widthOf(entry), -GAP);
  const wraps = totalOf(entries) > maxWidth;
  // Rows of even length leave no entry alone.
  const forNodes = totalOf(entries.slice(0, scene.legend?.length ?? 0));
  const rowWidth = forNodes > maxWidth ? Math.min(maxWidth, forNodes / Math.ceil(forNodes / maxWidth) + 70) : maxWidth;
  const rows: { width: number; items: SvgElement[] }[] = [];
  for (const entry of entries) {
    const { label, room, mark } = entry;
    const block = wrapText(label.replace(/\\n|\n/g, ' '), { size: 12 }, Infinity, measure);
    // Where one row is not enough, edges start a row of their own.
    if (rows.length === 0 || rows.at(-1)!.width + widthOf(entry) > rowWidth || (wraps && entry === firstEdge))
      rows.push({ width: -GAP, items: [] });
    const row = rows.at(-1)!;
    const words = drawText(block, room, (ROW - block.height) / 2, { fill: theme.light.muted });
    row.items.push(h('g', { transform: `translate(${Math.round(row.width + GAP)})` }, mark, words));
    row.width += GAP + room + block.width;
  }
  const width = Math.max(0, ...rows.map((row) => row.width));
  const drawn = rows.map((row, i) =>
    h('g', { transform: `translate(${Math.round((width - row.width) / 2)} ${i * ROW})` }, row.items),
  );
  return { element: h('g', {}, drawn), width, height: rows.length * ROW };
}
