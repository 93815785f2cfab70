// The cheapest route of one wire: A* over the stops of the lattice. A state is a stop and the heading that reached it.
import TinyQueue from 'tinyqueue';
import { ROOT } from '../topology.ts';
import { NO_NODE, type Lattice } from './lattice.ts';

const COST = {
  length: 0.45,
  bend: 2.2,
  crossing: 5,
  /** Times the length: on the bundle's own line, beside another, and inside a group of strangers. */
  shared: 0.35,
  beside: 0.3,
  trespass: 3,
  inner: 0.1,
  border: 1.2,
  /** For a branch of a fork that runs into the trunk again, and for one of a join that leaves it. Both close a ring. */
  ring: 8,
  /** For each time that a wire joins or leaves its bus, so that the bus stays one line. */
  offBus: 2,
};
/** Where two lines meet at a corner, they cross about this often. A wary search expects the worst. */
const BRUSH = { usual: 0.18, wary: 0.7 };
const MAX_NEIGHBOURS = 3;
/** A queue's entry is one number: the estimate in steps of 1/64, and then the state. */
const STATES = 2 ** 26;
const PRECISION = 64;
/** In haste, the way ahead is taken to cost this many times what the last routes did, of which the newest has this share. */
const HASTE = { caution: 1.3, share: 0.1 };

export interface Port {
  stop: number;
  heading: number;
  cost: number;
}

export interface Trip {
  starts: Port[];
  /** With the heading that enters them. */
  goals: Port[];
  /** The groups that it may pass through. */
  zones: ReadonlySet<number>;
  /** The pieces that its own bundle has taken. */
  own: Iterable<number>;
  /** The end at which all wires of its bundle meet, if there is one. */
  hub: 'from' | 'to' | undefined;
}

/**
 * Gives a function from a trip to each stop of its route. `loads` is the number of bundles on each piece. A hasty search
 * may miss the best route.
 */
export function searcherOf(
  lattice: Lattice,
  loads: Int16Array,
  { isHasty, isWary }: Record<'isHasty' | 'isWary', boolean>,
): (trip: Trip) => number[] {
  const { columns, lines, nodes, zones, isOpen } = lattice;
  const costs = new Float64Array(nodes.length * 4);
  /** What it costs to enter each goal. */
  const fees = new Float64Array(nodes.length * 4);
  const previous = new Int32Array(nodes.length * 4);
  // An entry counts only while it has the number of the current search, which saves clearing them.
  const seen = new Int32Array(nodes.length * 4);
  const expanded = new Int32Array(nodes.length * 4);
  const isGoal = new Int32Array(nodes.length * 4);
  const owned = new Int32Array(nodes.length * 2);
  const steps = [1, columns, -1, -columns];
  const [xs, ys] = [lines[0].distances, lines[1].distances];
  const brush = isWary ? BRUSH.wary : BRUSH.usual;
  let search = 0;
  /** What the last routes cost, and how far apart their ends were. */
  let [paid, covered] = [COST.length, 1];

  const othersOn = (piece: number): number => (piece < 0 ? 0 : loads[piece]! - (owned[piece] === search ? 1 : 0));
  /** How many lines of others pass a stop on an axis, where one that only ends there counts a little. */
  const passing = (stop: number, axis: number): number => {
    const after = othersOn(2 * stop + axis);
    const before = othersOn(2 * (stop - steps[axis]!) + axis);
    return Math.min(before, after) + (before === after ? 0 : brush);
  };

  return (trip) => {
    search++;
    let rate = COST.length;
    for (const piece of trip.own) {
      owned[piece] = search;
      rate = COST.length * COST.shared;
    }
    if (isHasty) rate = (HASTE.caution * paid) / covered;
    let left = Infinity;
    let right = -Infinity;
    let top = Infinity;
    let bottom = -Infinity;
    let leastFee = Infinity;
    for (const { stop, heading, cost } of trip.goals) {
      isGoal[stop * 4 + heading] = search;
      fees[stop * 4 + heading] = cost;
      leastFee = Math.min(leastFee, cost);
      left = Math.min(left, xs[stop % columns]!);
      right = Math.max(right, xs[stop % columns]!);
      top = Math.min(top, ys[Math.floor(stop / columns)]!);
      bottom = Math.max(bottom, ys[Math.floor(stop / columns)]!);
    }
    const queue = new TinyQueue<number>();
    const joining = trip.hub === 'from' ? COST.ring : trip.hub ? 0 : COST.offBus;
    const leaving = trip.hub === 'to' ? COST.ring : trip.hub ? 0 : COST.offBus;
    let farthest = 0;
    const reach = (state: number, cost: number, from: number): void => {
      if (expanded[state] === search || (seen[state] === search && costs[state]! <= cost)) return;
      seen[state] = search;
      costs[state] = cost;
      previous[state] = from;
      const x = xs[(state >> 2) % columns]!;
      const y = ys[Math.floor((state >> 2) / columns)]!;
      const dx = Math.max(0, left - x, x - right);
      const dy = Math.max(0, top - y, y - bottom);
      if (from < 0) farthest = Math.max(farthest, dx + dy);
      const heading = state & 3;
      const isPast = heading === 0 ? x > right : heading === 1 ? y > bottom : heading === 2 ? x < left : y < top;
      const turns = isPast ? 2 : (state & 1 ? dx : dy) > 0 ? 1 : 0;
      queue.push(Math.floor((cost + (dx + dy) * rate + turns * COST.bend + leastFee) * PRECISION) * STATES + state);
    };
    for (const { stop, heading, cost } of trip.starts) reach(stop * 4 + heading, cost, -1);

    let best = Infinity;
    let last = -1;
    let beforeLast = -1;
    for (let entry = queue.pop(); entry !== undefined && entry / STATES / PRECISION < best; entry = queue.pop()) {
      const state = entry % STATES;
      if (expanded[state] === search) continue;
      expanded[state] = search;
      const stop = state >> 2;
      const cost = costs[state]!;
      const isStart = previous[state] === -1;
      const wasShared = !isStart && owned[lattice.pieceFrom(stop, (state & 3) ^ 2)] === search;
      const x = stop % columns;
      const y = (stop - x) / columns;
      for (let heading = 0; heading < 4; heading++) {
        const turn = (heading - state) & 3;
        if (turn === 2 || (isStart && turn !== 0)) continue;
        const axis = heading & 1;
        const next = stop + steps[heading]!;
        const piece = 2 * (heading < 2 ? stop : next) + axis;
        if (!isOpen[piece]) continue;
        const isLast = isGoal[next * 4 + heading] === search;
        if (!isLast && nodes[next] !== NO_NODE) continue;
        const way = heading < 2 ? 1 : -1;
        const length = axis === 0 ? Math.abs(xs[x + way]! - xs[x]!) : Math.abs(ys[y + way]! - ys[y]!);
        const zone = zones[next]!;
        let total = cost;
        const isShared = owned[piece] === search;
        if (!isStart && isShared !== wasShared) total += isShared ? joining : leaving;
        if (isShared) total += length * COST.length * COST.shared + (turn === 0 ? 0 : COST.bend * COST.shared);
        else {
          let factor = 1 + Math.min(MAX_NEIGHBOURS, othersOn(piece)) * COST.beside;
          if (lines[1 - axis]!.kinds[axis === 0 ? y : x] === 'inner') factor += COST.inner;
          if (!isLast && zone !== ROOT && !trip.zones.has(zone)) factor += COST.trespass / COST.length;
          total += length * COST.length * factor + (turn === 0 ? 0 : COST.bend);
          if (zone !== zones[stop]) total += COST.border;
          if (turn !== 0) total += (passing(stop, 0) + passing(stop, 1)) * COST.crossing * brush;
          else if (!isStart) total += passing(stop, 1 - axis) * COST.crossing;
        }
        if (!isLast) reach(next * 4 + heading, total, state);
        else if (total + fees[next * 4 + heading]! < best) {
          best = total + fees[next * 4 + heading]!;
          last = next;
          beforeLast = state;
        }
      }
    }
    paid += (best - paid) * HASTE.share;
    covered += (farthest - covered) * HASTE.share;
    // The stops around each node are free, so there is always a route.
    const stops = [last];
    for (let state = beforeLast; state >= 0; state = previous[state]!) stops.push(state >> 2);
    return stops.reverse();
  };
}
