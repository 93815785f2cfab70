import { grown, legsOf, type Box, type Point, type TextBlock } from '../../src/plugin.ts';

export const sidesOf = ({ x, y, width, height }: Box): Box[] => [
  { x, y, width, height: 0 },
  { x, y, width: 0, height },
  { x, y: y + height, width, height: 0 },
  { x: x + width, y, width: 0, height },
];

/** The area that two boxes share, with a little room around them, so that a line counts too. */
function overlapOf(a: Box, b: Box): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) + 2;
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) + 2;
  return across > 0 && down > 0 ? across * down : 0;
}

/** A label stands beside its arrow, by the middle of the longest leg if that is free. With no room, it breaks the line. */
export function placeLabel(
  route: Point[],
  { width, height }: TextBlock,
  obstacles: readonly Box[],
): { box: Box; isOnLine: boolean } {
  const legs = legsOf(route).toSorted((a, b) => b.width + b.height - a.width - a.height);
  const placesAt = (sides: number[]) =>
    legs.flatMap((leg) =>
      [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].flatMap((share) =>
        sides.map((side) => {
          const isFlat = leg.width > leg.height;
          const x = leg.x + leg.width * share - width / 2 + (isFlat ? 0 : side * (width / 2 + 8));
          const y = leg.y + leg.height * share - height / 2 - (isFlat ? side * (height / 2 + 3) : 0);
          return { box: { x, y, width, height }, isOnLine: side === 0, leg };
        }),
      ),
    );
  const onLine = placesAt([0]).filter(({ leg }) => leg.width > width + 30 || leg.height > height + 30);
  const reach = legs.map((leg) => grown(leg, width + 8, height + 8));
  const near = obstacles.filter((box) => reach.some((room) => overlapOf(room, box) > 0));
  const places = [...placesAt([1, -1]), ...onLine];
  let [best, min] = [places[0]!, Infinity];
  for (const place of places) {
    const others = [...near, ...legs.filter((leg) => leg !== place.leg)];
    const covered = others.reduce((sum, other) => sum + overlapOf(grown(place.box, 4, 0), other), 0);
    if (covered < min) [best, min] = [place, covered];
    if (min === 0) break;
  }
  return best;
}
