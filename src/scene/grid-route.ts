// Finds each edge a way through a grid. Even lines are the gutters, and odd ones run through the middle of cells.
import TinyQueue from 'tinyqueue';
import { Diamond } from './diamonds.ts';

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

const STEPS: Stop[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const MOST_TO_ROUTE_TWICE = 60;
const COST = { bend: 2.2, beside: 1.6, crossing: 1.2, sideways: 1.3, bundled: 0.9 };

interface Visit {
  stop: Stop;
  heading: number;
  cost: number;
  estimate: number;
  before?: Visit;
}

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
  const queue = new TinyQueue<Visit>(
    [{ stop: from, heading: -1, cost: 0, estimate: 0 }],
    (a, b) => a.estimate - b.estimate,
  );
  const seen = new Set<number>();
  for (;;) {
    // The gutters join every cell, so the queue is never empty.
    const visit = queue.pop()!;
    const [x, y] = visit.stop;
    if (x === to[0] && y === to[1]) {
      const stops: Stop[] = [];
      for (let back: Visit | undefined = visit; back; back = back.before) stops.unshift(back.stop);
      return stops;
    }
    const state = (x * (last[1] + 1) + y) * 5 + visit.heading;
    if (seen.has(state)) continue;
    seen.add(state);
    for (const [heading, [dx, dy]] of STEPS.entries()) {
      const stop: Stop = [x + dx, y + dy];
      const axis = heading % 2;
      const isEnd = stop[0] === to[0] && stop[1] === to[1];
      if (stop[0] < 0 || stop[1] < 0 || stop[0] > last[0] || stop[1] > last[1]) continue;
      if ((!isEnd && occupied.has(stop.join())) || walls[1 - axis]!.has(stop[1 - axis]!)) continue;
      const piece = pieceOf(visit.stop, stop);
      const cost =
        visit.cost +
        (traffic.get(piece)?.has(bundle) ? COST.bundled : 1) +
        (visit.heading >= 0 && visit.heading !== heading ? COST.bend : 0) +
        Math.min(2, others(piece)) * COST.beside +
        (isEnd ? 0 : Math.min(2, others(`${stop.join()} ${1 - axis}`)) * COST.crossing) +
        ((isEnd || visit.heading < 0) && flowAxis === 1 - axis ? COST.bend + COST.sideways : 0) +
        (leaving && visit.heading < 0 ? leaving.tollAt(piece, 'leaves') : 0) +
        (entering && isEnd ? entering.tollAt(piece, 'arrives') : 0);
      const estimate = cost + (Math.abs(to[0] - stop[0]) + Math.abs(to[1] - stop[1])) * COST.bundled;
      queue.push({ stop, heading, cost, estimate, before: visit });
    }
  }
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
  const ways = new Map<Trip, Stop[]>();
  for (const trip of trips) {
    const [leaving, entering] = diamondsOf(trip);
    const stops = lengthOf(trip) === 0 ? loopAt(trip.from) : search(trip, grid, traffic, [leaving, entering]);
    leaving?.take(pieceOf(trip.from, stops[1]!), 'leaves');
    entering?.take(pieceOf(stops.at(-2)!, trip.to), 'arrives');
    for (const [i, stop] of stops.slice(1).entries()) {
      for (const key of [pieceOf(stops[i]!, stop), `${stop.join()} ${Number(stops[i]![0] === stop[0])}`])
        traffic.set(key, (traffic.get(key) ?? new Set<string>()).add(trip.bundle));
    }
    ways.set(trip, stops);
  }
  return ways;
}

/** The stops that one way passes straight across and another straight down. */
function crossingsOf(ways: Map<Trip, Stop[]>): number {
  const [across, down] = [1, 0].map(
    (kept) =>
      new Set(
        [...ways.values()].flatMap((stops) =>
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
export function route(trips: readonly Trip[], grid: Grid): Stop[][] {
  const byLength = trips.toSorted((a, b) => lengthOf(a) - lengthOf(b));
  let ways = routeInTurn(byLength, grid);
  if (grid.diamonds.size > 0 && trips.length <= MOST_TO_ROUTE_TWICE && crossingsOf(ways) > 0) {
    // An edge into a diamond may have taken the corner that a branch needed.
    const isBranch = ({ from }: Trip): number => Number(grid.diamonds.has(from.join()));
    const branchesFirst = routeInTurn(
      byLength.toSorted((a, b) => isBranch(b) - isBranch(a)),
      grid,
    );
    // Rather than send a straight edge round to another corner, two branches share one.
    const isDetour = trips.some((trip) => isStraight(ways.get(trip)!) && !isStraight(branchesFirst.get(trip)!));
    const other = isDetour ? routeInTurn(byLength, { ...grid, diamonds: new Set() }) : branchesFirst;
    if (crossingsOf(other) < crossingsOf(ways)) ways = other;
  }
  return trips.map((trip) => ways.get(trip)!);
}
