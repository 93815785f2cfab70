// Finds each edge a route through a grid. Even lines are the gutters, and odd ones run through the middle of cells.
import { Diamond } from './diamonds.ts';
import { searchRoute, STEPS } from './search.ts';

/** A crossing of two lines: `[x line, y line]`. */
export type Stop = readonly [number, number];

export interface Trip {
  from: Stop;
  to: Stop;
  /** Trips with the same bundle may run together. */
  bundle: string;
}

export interface Grid {
  /** The last line on each axis. */
  last: Stop;
  occupied: ReadonlySet<string>;
  /** Those of the occupied stops that hold a diamond. */
  diamonds: ReadonlySet<string>;
  /** On each axis, the lines between groups, which may only be crossed. */
  walls: readonly [ReadonlySet<number>, ReadonlySet<number>];
  /** The axis that edges would rather leave and enter nodes along. */
  flowAxis: 0 | 1 | undefined;
}

const MAX_TO_ROUTE_TWICE = 60;
const COST = { bend: 2.2, beside: 1.6, crossing: 1.2, sideways: 1.3, bundled: 0.9 };

/** The bundles on each piece of a line, by the piece's middle, and on each stop, by the axis that they run along. */
type Traffic = Map<string, Set<string>>;

const pieceOf = (a: Stop, b: Stop): string => `${(a[0] + b[0]) / 2},${(a[1] + b[1]) / 2}`;

function search(
  { from, to, bundle }: Trip,
  { last, occupied, walls, flowAxis }: Grid,
  traffic: Traffic,
  [leaving, entering]: (Diamond | undefined)[],
): Stop[] {
  const others = (key: string): number =>
    (traffic.get(key)?.size ?? 0) - Number(traffic.get(key)?.has(bundle) ?? false);
  // The gutters join every cell, so there is always a route.
  return searchRoute({
    columns: last[0] + 1,
    rows: last[1] + 1,
    starts: STEPS.map((_, heading) => ({ at: from, heading, cost: 0 })),
    stepCost(x, y, heading, isTurn) {
      const stop: Stop = [x + STEPS[heading]![0], y + STEPS[heading]![1]];
      const axis = heading % 2;
      const [isFirst, isEnd] = [x === from[0] && y === from[1], stop[0] === to[0] && stop[1] === to[1]];
      if ((!isEnd && occupied.has(stop.join())) || walls[1 - axis]!.has(stop[1 - axis]!)) return Infinity;
      const piece = pieceOf([x, y], stop);
      return (
        (traffic.get(piece)?.has(bundle) ? COST.bundled : 1) +
        (isTurn ? COST.bend : 0) +
        Math.min(2, others(piece)) * COST.beside +
        (isEnd ? 0 : Math.min(2, others(`${stop.join()} ${1 - axis}`)) * COST.crossing) +
        ((isEnd || isFirst) && flowAxis === 1 - axis ? COST.bend + COST.sideways : 0) +
        (leaving && isFirst ? leaving.costAt(piece, 'leaves') : 0) +
        (entering && isEnd ? entering.costAt(piece, 'arrives') : 0)
      );
    },
    endCost: (x, y) => (x === to[0] && y === to[1] ? 0 : Infinity),
    estimate: (x, y) => (Math.abs(to[0] - x) + Math.abs(to[1] - y)) * COST.bundled,
  })!;
}

const loopAt = ([x, y]: Stop): Stop[] => [
  [x, y],
  [x + 1, y],
  [x + 1, y - 1],
  [x, y - 1],
  [x, y],
];

const lengthOf = ({ from, to }: Trip): number => Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1]);

function routeInTurn(trips: readonly Trip[], grid: Grid): Map<Trip, Stop[]> {
  const traffic: Traffic = new Map();
  const diamonds = new Map([...grid.diamonds].map((stop) => [stop, new Diamond()]));
  const diamondsOf = ({ from, to }: Trip) => [diamonds.get(from.join()), diamonds.get(to.join())];
  for (const [leaving, entering] of trips.map(diamondsOf)) {
    leaving?.expect('leaves');
    entering?.expect('arrives');
  }
  const routes = new Map<Trip, Stop[]>();
  for (const trip of trips) {
    const [leaving, entering] = diamondsOf(trip);
    const stops = lengthOf(trip) === 0 ? loopAt(trip.from) : search(trip, grid, traffic, [leaving, entering]);
    leaving?.take(pieceOf(trip.from, stops[1]!), 'leaves');
    entering?.take(pieceOf(stops.at(-2)!, trip.to), 'arrives');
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
  const byLength = trips.toSorted((a, b) => lengthOf(a) - lengthOf(b));
  let routes = routeInTurn(byLength, grid);
  if (grid.diamonds.size > 0 && trips.length <= MAX_TO_ROUTE_TWICE && crossingsOf(routes) > 0) {
    // An edge into a diamond may have taken the corner that a branch needed.
    const isBranch = ({ from }: Trip): number => Number(grid.diamonds.has(from.join()));
    const branchesFirst = routeInTurn(
      byLength.toSorted((a, b) => isBranch(b) - isBranch(a)),
      grid,
    );
    // Rather than send a straight edge round to another corner, two branches share one.
    const isDetour = trips.some((trip) => isStraight(routes.get(trip)!) && !isStraight(branchesFirst.get(trip)!));
    const other = isDetour ? routeInTurn(byLength, { ...grid, diamonds: new Set() }) : branchesFirst;
    if (crossingsOf(other) < crossingsOf(routes)) routes = other;
  }
  return trips.map((trip) => routes.get(trip)!);
}
