// Finds each edge a route along the lines of a grid.
import { Diamond } from './diamonds.ts';
import type { Lines, Range } from './lines.ts';
import { searchRoute, STEPS } from './search.ts';

/** A crossing of two lines: `[x line, y line]`. */
export type Stop = readonly [number, number];
/** The lines that a node or a zone covers on each axis. */
export type Block = readonly [Range, Range];

export interface Trip {
  from: Block;
  to: Block;
  /** Trips with the same bundle may run together. */
  bundle: string;
  /** The axis that it would rather leave along, and enter along. */
  axes: (0 | 1 | undefined)[];
  /** The end that is a zone around the other, and so is met from inside. */
  holder: 'from' | 'to' | undefined;
  /** The zones that hold neither end. */
  avoids: Block[];
}

export interface Grid {
  lines: readonly [Lines, Lines];
  /** On each axis, whether a line may only be crossed. */
  closed: boolean[][];
  nodes: Block[];
  /** Those of the nodes that are diamonds. */
  diamonds: Block[];
  zones: Block[];
}

const MAX_TO_ROUTE_TWICE = 60;
const COST = {
  bend: 2.2,
  beside: 1.6,
  crossing: 1.2,
  sideways: 1.3,
  bundled: 0.9,
  inner: 1.08,
  border: 0.9,
  trespass: 2,
  squeeze: 4,
  offCentre: 0.2,
};

/** The bundles on each piece of a line, by the piece's middle, and on each stop, by the axis that they run along. */
type Traffic = Map<string, Set<string>>;

const pieceOf = (a: Stop, b: Stop): string => `${(a[0] + b[0]) / 2},${(a[1] + b[1]) / 2}`;
const holds = ([xs, ys]: Block, [x, y]: Stop, inset = 0): boolean =>
  x >= xs[0] + inset && x <= xs[1] - inset && y >= ys[0] + inset && y <= ys[1] - inset;

/** What a step onto a stop costs, by the stop and the axis of the step. */
function obstaclesOf({ lines, nodes }: Grid): Map<string, number> {
  const costs = new Map<string, number>();
  for (const block of nodes) {
    for (const axis of [0, 1]) {
      // The gutter of another row's zone runs through this node's room, and an edge on it would widen that zone.
      const { slots, kinds } = lines[axis]!;
      for (const way of [-1, 1]) {
        const own = block[axis]![way < 0 ? 0 : 1];
        for (let line = own + way; kinds[line] !== 'main'; line += way) {
          const stop = axis === 0 ? [line, block[1][0]] : [block[0][0], line];
          if (slots[line] !== slots[own]) costs.set(`${stop.join()} ${1 - axis}`, COST.squeeze);
        }
      }
    }
  }
  for (const [xs, ys] of nodes)
    for (let x = xs[0]; x <= xs[1]; x++)
      for (let y = ys[0]; y <= ys[1]; y++) for (const axis of [0, 1]) costs.set(`${x},${y} ${axis}`, Infinity);
  return costs;
}

/** The stops on the sides of a block, each with the heading that leads out of it. */
function portsOf(block: Block, { lines, closed }: Grid): { at: Stop; heading: number; cost: number }[] {
  return STEPS.flatMap((_, heading) => {
    const [axis, side] = [heading % 2, 1 - (heading % 2)];
    const [[low, high], { distances }] = [block[side]!, lines[side]!];
    const edge = block[axis]![heading < 2 ? 1 : 0];
    return Array.from({ length: high - low + 1 }, (__, i) => low + i)
      .filter((line) => !closed[side]![line])
      .map((line) => ({
        at: (axis === 0 ? [edge, line] : [line, edge]) as Stop,
        heading,
        cost: Math.abs(distances[line]! - (distances[low]! + distances[high]!) / 2) * COST.offCentre,
      }));
  });
}

function gapBetween([low, high]: Range, [from, to]: Range, { distances }: Lines): number {
  return Math.max(0, distances[low]! - distances[to]!, distances[from]! - distances[high]!);
}

function search(
  { from, to, bundle, axes, holder, avoids }: Trip,
  grid: Grid,
  obstacles: Map<string, number>,
  traffic: Traffic,
  [leaving, entering]: (Diamond | undefined)[],
): Stop[] {
  const { lines, closed, zones } = grid;
  const others = (key: string): number =>
    (traffic.get(key)?.size ?? 0) - Number(traffic.get(key)?.has(bundle) ?? false);
  const sideways = (heading: number, end: number): number =>
    axes[end] === 1 - (heading % 2) ? COST.bend + COST.sideways : 0;
  // A loop leaves at the right and comes back from above.
  const starts = portsOf(from, grid)
    .filter(({ heading }) => from !== to || heading === 0)
    .map(({ at, heading, cost }) => ({
      at,
      heading: holder === 'from' ? heading ^ 2 : heading,
      cost: cost + sideways(heading, 0),
    }));
  const goals = new Map(
    portsOf(to, grid)
      .filter(({ heading }) => from !== to || heading === 3)
      .map(({ at, heading, cost }) => [
        `${at.join()} ${holder === 'to' ? heading : heading ^ 2}`,
        cost + sideways(heading, 1),
      ]),
  );
  // The gutters join every cell, so there is always a route.
  return searchRoute({
    columns: lines[0].kinds.length,
    rows: lines[1].kinds.length,
    starts,
    stepCost(x, y, heading, isTurn) {
      const here: Stop = [x, y];
      const stop: Stop = [x + STEPS[heading]![0], y + STEPS[heading]![1]];
      const [axis, side, key] = [heading % 2, 1 - (heading % 2), stop.join()];
      const [isFirst, isEnd] = [holds(from, here), goals.has(`${key} ${heading}`)];
      const isPastEnd = goals.has(`${x},${y} ${heading}`) || (!isFirst && obstacles.get(`${x},${y} 0`) === Infinity);
      const obstacle = isEnd ? 0 : (obstacles.get(`${key} ${axis}`) ?? 0);
      if (isPastEnd || obstacle === Infinity || closed[side]![stop[side]!]) return Infinity;
      const piece = pieceOf(here, stop);
      const { distances } = lines[axis]!;
      const length = Math.abs(distances[stop[axis]!]! - distances[here[axis]!]!);
      const rate =
        (traffic.get(piece)?.has(bundle) ? COST.bundled : 1) *
        (lines[side]!.kinds[stop[side]!] === 'inner' ? COST.inner : 1);
      return (
        length * (rate + Math.min(2, others(piece)) * COST.beside) +
        obstacle +
        (isTurn ? COST.bend : 0) +
        (isEnd ? 0 : Math.min(2, others(`${key} ${side}`)) * COST.crossing) +
        (zones.some((zone) => holds(zone, stop) && !holds(zone, stop, 1)) ? COST.border : 0) +
        (avoids.some((zone) => holds(zone, stop, 1)) ? COST.trespass : 0) +
        (leaving && isFirst ? leaving.costAt(piece, 'leaves') : 0) +
        (entering && isEnd ? entering.costAt(piece, 'arrives') : 0)
      );
    },
    endCost: (x, y, heading) => goals.get(`${x},${y} ${heading}`) ?? Infinity,
    estimate: (x, y) => (gapBetween(to[0], [x, x], lines[0]) + gapBetween(to[1], [y, y], lines[1])) * COST.bundled,
  })!;
}

const lengthOf = ({ from, to }: Trip, { lines }: Grid): number =>
  gapBetween(from[0], to[0], lines[0]) + gapBetween(from[1], to[1], lines[1]);

function routeInTurn(trips: readonly Trip[], grid: Grid): Map<Trip, Stop[]> {
  const traffic: Traffic = new Map();
  const obstacles = obstaclesOf(grid);
  const diamonds = new Map(grid.diamonds.map((block) => [block, new Diamond()]));
  const diamondsOf = ({ from, to }: Trip) => [diamonds.get(from), diamonds.get(to)];
  for (const [leaving, entering] of trips.map(diamondsOf)) {
    leaving?.expect('leaves');
    entering?.expect('arrives');
  }
  const routes = new Map<Trip, Stop[]>();
  for (const trip of trips) {
    const [leaving, entering] = diamondsOf(trip);
    const stops = search(trip, grid, obstacles, traffic, [leaving, entering]);
    leaving?.take(pieceOf(stops[0]!, stops[1]!), 'leaves');
    entering?.take(pieceOf(stops.at(-2)!, stops.at(-1)!), 'arrives');
    for (const [i, stop] of stops.slice(1).entries()) {
      for (const key of [pieceOf(stops[i]!, stop), `${stop.join()} ${Number(stops[i]![0] === stop[0])}`])
        traffic.set(key, (traffic.get(key) ?? new Set<string>()).add(trip.bundle));
    }
    routes.set(trip, stops);
  }
  return routes;
}

/** The stops that one route passes straight across and another straight down. */
function crossingsOf(routes: Map<Trip, Stop[]>): number {
  const [across, down] = [1, 0].map(
    (kept) =>
      new Set(
        [...routes.values()].flatMap((stops) =>
          stops
            .slice(1, -1)
            .filter((_, i) => stops[i]![kept] === stops[i + 2]![kept])
            .map(String),
        ),
      ),
  );
  return [...across!].filter((stop) => down!.has(stop)).length;
}

const isStraight = (stops: readonly Stop[]): boolean =>
  [0, 1].some((axis) => stops.every((stop) => stop[axis] === stops[0]![axis]));

/** Every stop of each trip. Short trips choose first, so that they stay straight. */
export function routeOnGrid(trips: readonly Trip[], grid: Grid): Stop[][] {
  const byLength = trips.toSorted((a, b) => lengthOf(a, grid) - lengthOf(b, grid));
  let routes = routeInTurn(byLength, grid);
  if (grid.diamonds.length > 0 && trips.length <= MAX_TO_ROUTE_TWICE && crossingsOf(routes) > 0) {
    // An edge into a diamond may have taken the corner that a branch needed.
    const isBranch = ({ from }: Trip): number => Number(grid.diamonds.includes(from));
    const branchesFirst = routeInTurn(
      byLength.toSorted((a, b) => isBranch(b) - isBranch(a)),
      grid,
    );
    // Rather than send a straight edge round to another corner, two branches share one.
    const isDetour = trips.some((trip) => isStraight(routes.get(trip)!) && !isStraight(branchesFirst.get(trip)!));
    const other = isDetour ? routeInTurn(byLength, { ...grid, diamonds: [] }) : branchesFirst;
    if (crossingsOf(other) < crossingsOf(routes)) routes = other;
  }
  if (trips.length <= MAX_TO_ROUTE_TWICE / 2 && crossingsOf(routes) > 0) {
    // Of two edges that go round, the first may have taken the side that the second needed.
    const [straight, bent] = [true, false].map((wanted) =>
      byLength.filter((trip) => isStraight(routes.get(trip)!) === wanted),
    );
    const longFirst = routeInTurn([...straight!, ...bent!.toReversed()], grid);
    if (crossingsOf(longFirst) < crossingsOf(routes)) routes = longFirst;
  }
  return trips.map((trip) => routes.get(trip)!);
}
