// Edges that share a line of the grid are moved apart, in an order that keeps them from crossing.
import type { Stop } from './grid-route.ts';

/** A straight run of an edge. */
export interface Run {
  /** The axis that it runs along, and its line on the other. */
  axis: 0 | 1;
  line: number;
  low: number;
  high: number;
  /** Which way the edge turns at each end: -1, 1, or 0 at a node. */
  turns: [low: number, high: number];
  bundle: string;
  /** It ends at a diamond's corner, so others make way for it. */
  isPinned?: boolean;
  /** What its label takes on each side of it, in px. */
  room?: number;
  /** In px from the line. */
  offset: number;
}

const APART = 12;
/** Runs that end at a diamond must stay near its corner. */
const PORT_SPAN = 26;

/** `lastBundle` lets edges to one node join in a single arrowhead. */
export function runsOf(stops: readonly Stop[], bundle: string, lastBundle: string): Run[] {
  const corners = stops.filter(
    (_, i) =>
      !stops[i - 1] ||
      !stops[i + 1] ||
      (stops[i - 1]![0] !== stops[i + 1]![0] && stops[i - 1]![1] !== stops[i + 1]![1]),
  );
  return corners.slice(1).map((end, i) => {
    const start = corners[i]!;
    const axis = start[1] === end[1] ? 0 : 1;
    const line = start[1 - axis]!;
    const turnTo = (other: Stop | undefined): number => (other ? Math.sign(other[1 - axis]! - line) : 0);
    const ends = [
      { at: start[axis], turn: turnTo(corners[i - 1]) },
      { at: end[axis], turn: turnTo(corners[i + 2]) },
    ];
    const [low, high] = ends.toSorted((a, b) => a.at - b.at) as [(typeof ends)[0], (typeof ends)[0]];
    return {
      axis,
      line,
      // Runs on two sides of a node do not meet.
      low: low.at + (low.turn === 0 ? 0.4 : 0),
      high: high.at - (high.turn === 0 ? 0.4 : 0),
      turns: [low.turn, high.turn],
      bundle: i > 0 && !corners[i + 2] ? lastBundle : bundle,
      offset: 0,
    };
  });
}

interface Span {
  low: number;
  high: number;
  runs: Run[];
}

/** Joins those that touch, among runs or spans of one line. */
function joinTouching<Item extends { low: number; high: number }>(items: Item[]): Item[][] {
  const joined: Item[][] = [];
  let reach = -1;
  for (const item of items.toSorted((a, b) => a.low - b.low)) {
    if (item.low > reach) joined.push([]);
    joined.at(-1)!.push(item);
    reach = Math.max(reach, item.high);
  }
  return joined;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

function compareSpans(...spans: [Span, Span]): number {
  const [a, b] = spans.map(({ low, high, runs }) => {
    const side = runs.reduce((sum, { turns }) => sum + turns[0] + turns[1], 0) / runs.length;
    return { side, within: side === 0 ? runs[0]!.turns[0] * (low + high) : -Math.sign(side) * (high - low) };
  });
  return a!.side - b!.side || a!.within - b!.within;
}

/** Sets the offset of each run. */
export function nudge(runs: readonly Run[]): void {
  for (const onLine of groupBy(runs, ({ axis, line }) => `${axis} ${line}`)) {
    const spans = groupBy(onLine, ({ bundle }) => bundle)
      .flatMap((bundled) => joinTouching(bundled))
      .map((joined): Span => ({
        low: joined[0]!.low,
        high: Math.max(...joined.map(({ high }) => high)),
        runs: joined,
      }));
    for (const crowd of joinTouching(spans)) {
      const places = new Map<Span, number>();
      for (const span of crowd.toSorted(compareSpans)) {
        const beside = [...places].filter(([other]) => other.low <= span.high && span.low <= other.high);
        places.set(span, Math.max(-1, ...beside.map(([, place]) => place)) + 1);
      }
      const max = Math.max(...places.values());
      const pinned = crowd.filter((span) => span.runs.some(({ isPinned }) => isPinned));
      const step = pinned.length > 1 ? Math.min(APART, PORT_SPAN / Math.max(1, max)) : APART;
      const rooms = Array.from({ length: max + 1 }, () => 0);
      for (const [span, place] of pinned.length > 1 ? [] : places)
        rooms[place] = Math.max(rooms[place]!, ...span.runs.map(({ room = 0 }) => room));
      const offsets = [0];
      for (let place = 1; place <= max; place++) {
        const forLabels = rooms[place - 1]! + rooms[place]!;
        offsets.push(offsets.at(-1)! + Math.max(step, forLabels && forLabels + 4));
      }
      const middle = pinned.length === 1 ? offsets[places.get(pinned[0]!)!]! : offsets.at(-1)! / 2;
      for (const [span, place] of places) for (const run of span.runs) run.offset = offsets[place]! - middle;
    }
  }
}
