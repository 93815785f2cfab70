// Where the title of a group stands. It slides along the top to the first place that no edge crosses.
import type { Box } from '../../svg/geometry.ts';
import type { Axis } from '../axes.ts';
import type { Routing } from '../route/route.ts';
import type { Density, LayoutGroup, Size } from '../types.ts';

/** In px: from the frame to the title, and from the title to an edge. */
export const TITLE_INSET = { x: 10, y: 8 };
const CLEARANCE = 7;

/** A band across the page has its title at the left, where there is room for that. */
const isAtLeft = ({ grid }: Routing, density: Density): boolean => grid.bandAxis === 1 && density < 3;

/** The room that a title takes inside the first border of its group, and inside the last. */
export function titleRoomOf(
  routing: Routing,
  part: number,
  title: Size | undefined,
  density: Density,
  axis: Axis,
): [number, number] {
  const { topology } = routing;
  const { titleAt, headroom = 0 } = topology.groupAt(part)!;
  if (!title || isAtLeft(routing, density) !== (axis === 0)) return [0, 0];
  const room = axis === 0 ? title.width + TITLE_INSET.x + 2 : title.height + 2 + headroom;
  return titleAt?.startsWith('bottom') ? [0, room] : [room, 0];
}

/** The first free place for a title of this width, given where edges cross its row. */
export function freePlaceIn(frame: Pick<Box, 'x' | 'width'>, width: number, crossings: number[]): number | undefined {
  const [first, last] = [frame.x + TITLE_INSET.x, frame.x + frame.width - TITLE_INSET.x - width];
  const isFree = (x: number): boolean => crossings.every((at) => at <= x - CLEARANCE || at >= x + width + CLEARANCE);
  const places = [first, ...crossings.map((at) => at + CLEARANCE).sort((a, b) => a - b)];
  return places.find((x) => x >= first && x <= last + CLEARANCE / 2 && isFree(x));
}

/** How much wider a frame must be at its left for the title to end before the first edge. */
export const lackOfRoom = (frame: Pick<Box, 'x'>, width: number, crossings: number[]): number =>
  Math.ceil(frame.x + TITLE_INSET.x + width + CLEARANCE - Math.min(...crossings));

export function titleBoxOf(
  routing: Routing,
  density: Density,
  { titleAt }: LayoutGroup,
  frame: Box,
  title: Size,
  crossings: number[],
): Box {
  const { width, height } = title;
  const [left, middle] = [frame.x + TITLE_INSET.x, frame.x + (frame.width - width) / 2];
  if (isAtLeft(routing, density)) return { x: left + 2, y: frame.y + (frame.height - height) / 2, width, height };
  const y = titleAt?.startsWith('bottom') ? frame.y + frame.height - TITLE_INSET.y - height : frame.y + TITLE_INSET.y;
  const side = routing.grid.bandAxis === 0 ? 'center' : titleAt?.split('-')[1];
  const named = side === 'left' ? left : side === 'center' ? middle : side === 'right' ? 2 * middle - left : undefined;
  return { x: named ?? freePlaceIn(frame, width, crossings) ?? left, y, width, height };
}
