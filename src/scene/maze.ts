// The cheapest square way among things that are already placed: A* on the lines that their sides make.
import TinyQueue from 'tinyqueue';
import { boxesTouch, centreOf, type Box, type Point } from '../svg/geometry.ts';
import { cornersOnly } from './edges.ts';
import { BEND, isInside, shared, STUB, type Toll } from './tolls.ts';

export interface End extends Box {
  /** How far from the middle of a side a way may meet it, as a share of the room there: 0 for a diamond. Default: 1. */
  spread?: number;
}

/** The crossings that searches may still look at. One drawing shares it, so that a huge one ends in good time. */
export interface Budget {
  crossings: number;
}

interface Port {
  point: Point;
  /** Away from its box: right, down, left or up. */
  heading: number;
  cost: number;
}

const OFF_CENTRE = 12;
const CLEAR_OF_CORNER = 12;

function portsOf(end: End, other: Box): Port[] {
  const [centre, facing] = [centreOf(end), centreOf(other)];
  const halves = [end.width / 2, end.height / 2];
  return [0, 1, 2, 3].flatMap((heading) => {
    const [axis, side] = [heading % 2, 1 - (heading % 2)];
    const at = centre[axis]! + (heading < 2 ? 1 : -1) * halves[axis]!;
    const most = Math.max(0, halves[side]! - CLEAR_OF_CORNER) * (end.spread ?? 1);
    const offsets = [0, facing[side]! - centre[side]!, -10, 10, -most / 2, most / 2, -most, most];
    return [...new Set(offsets.filter((offset) => Math.abs(offset) <= most))].map((offset): Port => {
      const along = centre[side]! + offset;
      const cost = offset && OFF_CENTRE + Math.abs(offset) / 10;
      return { point: axis === 0 ? [at, along] : [along, at], heading, cost };
    });
  });
}

/** The lines of one axis, on whole px, so that sides which nearly agree make one line. */
const linesOf = (values: number[], start: number, size: number): number[] =>
  [
    ...new Set(
      [start, start + size, ...values.filter((value) => value > start && value < start + size)].map(Math.round),
    ),
  ].toSorted((a, b) => a - b);

/** The last line that is not past `value`, or else the first. */
function lineAt(lines: readonly number[], value: number): number {
  let [low, high] = [0, lines.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lines[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The tolls from each crossing to the next on its right, and to the next below. */
function stepTolls(xs: number[], ys: number[], tolls: readonly Toll[]): [Float32Array, Float32Array] {
  const [right, below] = [new Float32Array(xs.length * ys.length), new Float32Array(xs.length * ys.length)];
  for (const { x, y, width, height, across, down } of tolls) {
    const [first, last, bottom] = [lineAt(xs, x), lineAt(xs, x + width), lineAt(ys, y + height)];
    for (let row = lineAt(ys, y); row <= bottom; row++) {
      for (let column = first; column <= last; column++) {
        const crossing = row * xs.length + column;
        if (column + 1 < xs.length && isInside(ys[row]!, y, height))
          right[crossing]! += shared(xs[column]!, xs[column + 1]!, x, width) * across;
        if (row + 1 < ys.length && isInside(xs[column]!, x, width))
          below[crossing]! += shared(ys[row]!, ys[row + 1]!, y, height) * down;
      }
    }
  }
  return [right, below];
}

const gapTo = (at: number, start: number, size: number): number => Math.max(0, start - at, at - start - size);
const isNear = (x: number, y: number, end: Box): boolean =>
  Math.max(gapTo(x, end.x, end.width), gapTo(y, end.y, end.height)) < STUB.length;

/** Stays in `within`, which holds both ends. Gives nothing if no way costs less than `limit`, or the budget is spent. */
export function cheapestWay(
  from: End,
  to: End,
  allTolls: readonly Toll[],
  within: Box,
  limit: number,
  budget: Budget,
): Point[] | undefined {
  if (budget.crossings <= 0) return undefined;
  const tolls = allTolls.filter((toll) => boxesTouch(toll, within));
  const [starts, goals] = [portsOf(from, to), portsOf(to, from)];
  const points = [...starts, ...goals].map(({ point }) => point);
  const sides = (way: Toll['guides']): Toll[] => tolls.filter(({ guides }) => guides === way || guides === 'both');
  const xs = linesOf(
    [...points.map(([x]) => x), ...sides('down').flatMap(({ x, width }) => [x, x + width])],
    within.x,
    within.width,
  );
  const ys = linesOf(
    [...points.map(([, y]) => y), ...sides('across').flatMap(({ y, height }) => [y, y + height])],
    within.y,
    within.height,
  );
  const columns = xs.length;
  budget.crossings -= columns * ys.length;
  if (budget.crossings < 0) return undefined;
  const [right, below] = stepTolls(xs, ys, tolls);

  // A state is a crossing and the heading that it was reached with.
  const stateOf = ([x, y]: Point, heading: number): number =>
    (lineAt(ys, Math.round(y)) * columns + lineAt(xs, Math.round(x))) * 4 + heading;
  const arrivals = new Map(goals.map(({ point, heading, cost }) => [stateOf(point, (heading + 2) % 4), cost]));
  const costs = new Float64Array(columns * ys.length * 4).fill(Infinity);
  const before = new Int32Array(costs.length);
  const queue = new TinyQueue<{ state: number; cost: number; estimate: number }>([], (a, b) => a.estimate - b.estimate);
  let [best, last] = [limit, -1];
  const reach = (state: number, cost: number, previous: number): void => {
    if (cost >= costs[state]!) return;
    const across = gapTo(xs[(state >> 2) % columns]!, to.x, to.width);
    const down = gapTo(ys[Math.floor((state >> 2) / columns)]!, to.y, to.height);
    const estimate = cost + across + down + ((state % 2 === 0 ? down : across) > 1 ? BEND : 0);
    if (estimate >= best) return;
    costs[state] = cost;
    before[state] = previous;
    queue.push({ state, cost, estimate });
  };
  for (const { point, heading, cost } of starts) reach(stateOf(point, heading), cost, -1);

  for (let visit = queue.pop(); visit && visit.estimate < best; visit = queue.pop()) {
    const { state, cost } = visit;
    if (cost > costs[state]!) continue;
    const isStart = before[state] === -1;
    const crossing = state >> 2;
    const column = crossing % columns;
    const row = (crossing - column) / columns;
    const isAtEnd = isNear(xs[column]!, ys[row]!, to);
    const total = isAtEnd && !isStart ? cost + (arrivals.get(state) ?? Infinity) : Infinity;
    if (total < best) [best, last] = [total, state];
    const bend = BEND + (isAtEnd || isNear(xs[column]!, ys[row]!, from) ? STUB.cost : 0);
    for (let heading = 0; heading < 4; heading++) {
      const turn = (heading - state) & 3;
      if (turn === 2 || (isStart && turn !== 0)) continue;
      const isAcross = heading % 2 === 0;
      const step = heading < 2 ? 1 : -1;
      const lines = isAcross ? xs : ys;
      const index = isAcross ? column : row;
      if (index + step < 0 || index + step >= lines.length) continue;
      const next = crossing + (isAcross ? step : step * columns);
      const paid = (isAcross ? right : below)[Math.min(crossing, next)]!;
      reach(next * 4 + heading, cost + Math.abs(lines[index + step]! - lines[index]!) + paid + (turn && bend), state);
    }
  }
  if (last < 0) return undefined;
  const way: Point[] = [];
  for (let state = last; state >= 0; state = before[state]!)
    way.push([xs[(state >> 2) % columns]!, ys[Math.floor((state >> 2) / columns)]!]);
  return cornersOnly(way.toReversed());
}
