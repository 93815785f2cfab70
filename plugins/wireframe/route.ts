import { boxAround, centreOf, type Box, type Point } from '../../src/plugin.ts';

const CLEAR = 3;

const crosses = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const flipBox = ({ x, y, width, height }: Box): Box => ({ x: y, y: x, width: height, height: width });

/** Ways that leave `from` upwards or downwards. */
function uprightWays(from: Box, to: Box, all: Box, lane: number): Point[][] {
  const [[ax, ay], [bx, by]] = [centreOf(from), centreOf(to)];
  const sideOf = (box: Box, y: number): number =>
    y < box.y + box.height / 2 ? box.y - CLEAR : box.y + box.height + CLEAR;
  const isBeside = (box: Box, y: number): boolean => y < box.y - 7 || y > box.y + box.height + 7;
  const flankOf = (box: Box, x: number): number => sideOf(flipBox(box), x);
  const ways: Point[][] = [];
  const [start, end] = [sideOf(from, by), sideOf(to, ay)];
  if (isBeside(from, end) && isBeside(to, start)) {
    for (const x of [bx, ax])
      if ([from, to].every((box) => x > box.x + 8 && x < box.x + box.width - 8))
        ways.push([
          [x, start],
          [x, end],
        ]);
  }
  if (isBeside(from, by) && isBeside(flipBox(to), ax))
    ways.push([
      [ax, start],
      [ax, by],
      [flankOf(to, ax), by],
    ]);
  const around = [from, to, all].flatMap((box) => [box.y - lane, box.y + box.height + lane]);
  const [leave, enter] = from === to ? [ax - 12, ax + 12] : [ax, bx];
  for (const y of [(start + end) / 2, ...around].filter(
    (one) => isBeside(from, one) && isBeside(to, one) && leave !== enter,
  ))
    ways.push([
      [leave, sideOf(from, y)],
      [leave, y],
      [enter, y],
      [enter, sideOf(to, y)],
    ]);
  return ways;
}

/** The simplest square way between two boxes, among those that cross the fewest `obstacles`. */
export function route(from: Box, to: Box, all: Box, obstacles: readonly Box[], lane: number): Point[] {
  const across = uprightWays(flipBox(from), flipBox(to), flipBox(all), lane).map((way) =>
    way.map(([x, y]): Point => [y, x]),
  );
  const costOf = (way: Point[]): number =>
    way.slice(1).reduce((sum, point, i) => {
      const leg = boxAround([way[i]!, point]);
      return sum + 60 + leg.width + leg.height + 5000 * obstacles.filter((box) => crosses(leg, box)).length;
    }, 0);
  const ways = [...uprightWays(from, to, all, lane), ...across].map((way) => ({ way, cost: costOf(way) }));
  return ways.reduce((best, one) => (one.cost < best.cost ? one : best)).way;
}
