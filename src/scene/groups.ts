import { boxAround, boxesTouch, type Box, type Point } from '../svg/geometry.ts';
import { drawText, wrapText, type TextBlock } from '../svg/text-block.ts';
import { h, type SvgElement } from '../svg/tree.ts';
import type { Painter } from './nodes.ts';
import type { GroupBox, Layout, SceneGroup, Size } from './types.ts';

const INSET = 12;
const ICON = { size: 14, room: 20 };

export interface Title extends Size {
  block: TextBlock;
}

export function measureTitle({ label, icon }: SceneGroup, isBand: boolean, { measure }: Painter): Title {
  const block = wrapText(label, { size: 12, bold: true }, isBand ? 84 + Math.min(60, label.length) : 130, measure);
  return { block, width: block.width + (icon ? ICON.room : 0), height: block.height };
}

/** A zone's title moves along its top to the first place that no edge crosses. */
export function titleBox(box: GroupBox, { width, height }: Size, pieces: Box[]): Box {
  if (box.titleAt === 'left') return { x: box.x + INSET + 2, y: box.y + (box.height - height) / 2, width, height };
  if (box.titleAt === 'top') return { x: box.x + (box.width - width) / 2, y: box.y + 11, width, height };
  const first = { x: box.x + INSET, y: box.y + 9, width, height };
  const near = pieces.filter((piece) => boxesTouch(piece, { ...first, width: box.width - 2 * INSET }));
  const places = [first.x, ...near.map((piece) => piece.x + piece.width + 8).toSorted((a, b) => a - b)]
    .filter((x) => x + width <= box.x + box.width - 6)
    .map((x) => ({ ...first, x }));
  return places.find((place) => !near.some((piece) => boxesTouch(piece, place, 4))) ?? first;
}

/** The box of each straight piece of the edges. */
export const piecesOf = (lines: readonly Point[][]): Box[] =>
  lines.flatMap((points) => points.slice(1).map((point, i) => boxAround([points[i]!, point])));

/** For each zone whose title finds no free place, how much further left its side must be. */
export function titleLacks({ groups, edges }: Layout, titles: ReadonlyMap<string, Size>): Map<string, number> {
  const pieces = piecesOf(edges.map(({ points }) => points));
  const lacks = [...groups].map(([id, box]) => {
    const place = titleBox(box, titles.get(id)!, pieces);
    const crossing = pieces.filter((piece) => piece.width < 1 && boxesTouch(piece, place, 4));
    return [id, Math.ceil(place.x + place.width + 8 - Math.min(...crossing.map(({ x }) => x)))] as const;
  });
  return new Map(lacks.filter(([, lack]) => lack > 0));
}

/** The area goes under the edges, and the title over them. */
export function drawGroup(
  group: SceneGroup,
  layout: Layout,
  title: Title,
  depth: number,
  pieces: Box[],
  { theme, icons }: Painter,
): { area: SvgElement; title: SvgElement } {
  const { titleAt, ...box } = layout.groups.get(group.id)!;
  const { light } = theme;
  const place = titleBox({ ...box, titleAt }, title, pieces);
  const color = group.labelColor ?? light.muted;
  const fill = group.fill ?? (depth % 2 === 0 ? light.group : light.background);
  const isCrossed = title.width > 0 && pieces.some((piece) => boxesTouch(piece, place, 2));
  const isCentred = titleAt === 'top' && !group.icon;
  return {
    area: h('rect', {
      ...box,
      rx: theme.radius * 1.8,
      fill,
      stroke: group.stroke ?? light['group-border'],
      'stroke-width': 1,
    }),
    title: h(
      'g',
      {},
      // The finishing pass turns this patch into a gap in the edge.
      isCrossed && h('rect', { ...place, x: place.x - 3, width: place.width + 6, fill: light.background }),
      group.icon ? icons.draw(group.icon, { x: place.x, y: place.y + 1, size: ICON.size, color }) : undefined,
      drawText(title.block, place.x + (isCentred ? place.width / 2 : group.icon ? ICON.room : 0), place.y, {
        fill: color,
        'text-anchor': isCentred && 'middle',
      }),
    ),
  };
}
