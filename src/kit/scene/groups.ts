import { boxesTouch, legsOf, type Box } from '../../svg/geometry.ts';
import { wrapMarked } from '../../svg/marked-text.ts';
import { drawText } from '../../svg/text-block.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import type { Painter } from './nodes.ts';
import type { GroupBox, Layout, SceneGroup, Title } from './types.ts';

const INSET = 12;
const ICON = { size: 14, room: 20 };

/** A zone grows this much on each side before its title is folded to make way for an edge. */
const MAX_WIDENING = 24;

export function measureTitle({ label, icon }: SceneGroup, isBand: boolean, { measure }: Painter): Title {
  const within = (max: number): Title => {
    const block = wrapMarked(label, { size: 12, bold: true }, max, measure);
    return { block, width: block.width + (icon ? ICON.room : 0), height: block.height };
  };
  const title = within(isBand ? 84 + Math.min(60, label.length) : 130);
  if (isBand || title.block.lines.length !== 1) return title;
  const folded = within(title.block.width * 0.75);
  const { lines } = folded.block;
  return lines.length === 2 && lines.join(' ') === title.block.lines[0] ? { ...title, folded } : title;
}

/** A zone's title moves along its top to the first place that no edge crosses. */
export function titleBox(box: GroupBox, pieces: Box[]): Box {
  const { width, height } = box.title;
  if (box.titleAt === 'left') return { x: box.x + INSET + 2, y: box.y + (box.height - height) / 2, width, height };
  if (box.titleAt === 'top') return { x: box.x + (box.width - width) / 2, y: box.y + 11, width, height };
  const first = { x: box.x + INSET, y: box.y + 9, width, height };
  const near = pieces.filter((piece) => boxesTouch(piece, { ...first, width: box.width - 2 * INSET }));
  const places = [first.x, ...near.map((piece) => piece.x + piece.width + 8).toSorted((a, b) => a - b)]
    .filter((x) => x + width <= box.x + box.width - 6)
    .map((x) => ({ ...first, x }));
  return places.find((place) => !near.some((piece) => boxesTouch(piece, place, 4))) ?? first;
}

/** What clears the titles that find no free place: folding some, and more room at the sides of some zones. */
export function roomForTitles({ groups, edges }: Layout): { folded: Map<string, Title>; sides: Map<string, number> } {
  const pieces = edges.flatMap(({ points }) => legsOf(points));
  const [folded, sides] = [new Map<string, Title>(), new Map<string, number>()];
  for (const [id, box] of groups) {
    const place = titleBox(box, pieces);
    const crossing = pieces.filter((piece) => piece.width < 1 && boxesTouch(piece, place, 4));
    const lackOf = ({ width }: Title): number =>
      Math.ceil(place.x + width + 8 - Math.min(...crossing.map(({ x }) => x)));
    const title = (lackOf(box.title) > MAX_WIDENING && box.title.folded) || box.title;
    if (title !== box.title) folded.set(id, title);
    if (lackOf(title) > 0) sides.set(id, lackOf(title));
  }
  return { folded, sides };
}

/** The area goes under the edges, and the title over them. */
export function drawGroup(
  group: SceneGroup,
  placed: GroupBox,
  depth: number,
  pieces: Box[],
  { theme, icons }: Painter,
): { area: SvgElement; title: SvgElement } {
  const { title, titleAt, ...box } = placed;
  const { light } = theme;
  const place = titleBox(placed, pieces);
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
