import { drawText, wrapText } from '../../svg/text-block.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import { drawLine } from './edges.ts';
import type { EdgeLook } from './kinds.ts';
import { colorsOf, type Painter } from './nodes.ts';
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
      mark: icons.draw(look.icon ?? 'square', { x: 0, y: 3, size: 16, color: colorsOf(look, theme).ink }),
    })),
    ...[...(kinds.size > 1 ? kinds : [])].map(([label, look]) => ({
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
  const rows: { width: number; items: SvgElement[] }[] = [];
  for (const { label, room, mark } of entries) {
    const block = wrapText(label.replace(/\\n|\n/g, ' '), { size: 12 }, Infinity, measure);
    if (rows.length === 0 || rows.at(-1)!.width + GAP + room + block.width > maxWidth)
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
