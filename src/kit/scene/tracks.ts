// Slides the blocks of each row sideways until edges run straight and forks are even. Tracks are in half cells here.
import type { Block } from './blocks.ts';
import type { Range } from './lines.ts';
import { trackCost, type Link } from './track-cost.ts';

const MAX_PASSES = 12;
/** The search takes the fourth power of the size. */
const MAX_TO_SEARCH = { leaves: 30, links: 45 };

/** A block's leaves by number, and its place in the order written. */
interface Piece {
  leaves: number[];
  turn: number;
}

interface State {
  tracks: number[];
  /** Inner rows come before the rows that hold them. */
  rows: Piece[][];
}

function rangeOf({ leaves }: Piece, tracks: number[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const leaf of leaves) [low, high] = [Math.min(low, tracks[leaf]!), Math.max(high, tracks[leaf]!)];
  return [low, high];
}

function shift(leaves: Iterable<number>, by: number, tracks: number[]): void {
  for (const leaf of leaves) tracks[leaf]! += by;
}

/** Pushes overlapping neighbours apart, to the right or to the left. */
function separate({ tracks, rows }: State, way: number): void {
  for (const row of rows) {
    for (let step = 1; step < row.length; step++) {
      const i = way > 0 ? step : row.length - step;
      const lack = rangeOf(row[i - 1]!, tracks)[1] + 2 - rangeOf(row[i]!, tracks)[0];
      if (lack > 0) shift(row[way > 0 ? i : i - 1]!.leaves, way > 0 ? lack : -lack, tracks);
    }
  }
}

function centred(root: Block, numbers: Map<string, number>): State {
  const state: State = { tracks: root.leaves.map(() => 0), rows: [] };
  const visit = (block: Block): void => {
    for (const blocks of block.rows) {
      blocks.forEach(visit);
      const row = blocks.map(({ leaves }, turn) => ({ leaves: leaves.map((id) => numbers.get(id)!), turn }));
      separate({ ...state, rows: [row] }, 1);
      const whole = { leaves: row.flatMap(({ leaves }) => leaves), turn: 0 };
      const [low, high] = rangeOf(whole, state.tracks);
      shift(whole.leaves, -Math.round((low + high) / 2), state.tracks);
      state.rows.push(row);
    }
  };
  visit(root);
  return state;
}

/** The sets of leaves that straight edges join. */
function columnsOf(links: Link[], tracks: number[]): number[][] {
  const columns = tracks.map((_, leaf) => [leaf]);
  for (const [from, to] of links) {
    if (tracks[from] !== tracks[to] || columns[from] === columns[to]) continue;
    const joined = [...columns[from]!, ...columns[to]!];
    for (const leaf of joined) columns[leaf] = joined;
  }
  return [...new Set(columns)].filter((column) => column.length > 1);
}

function moved(state: State, leaves: number[], by: number): State {
  const next = { ...state, tracks: [...state.tracks] };
  shift(leaves, by, next.tracks);
  separate(next, by);
  return next;
}

/** Takes a block out of its row and puts it back at another place. */
function reordered(state: State, row: number, from: number, to: number): State {
  const [old, tracks] = [state.rows[row]!, [...state.tracks]];
  const pieces = old.toSpliced(from, 1).toSpliced(to, 0, old[from]!);
  let [start] = rangeOf(old[Math.min(from, to)]!, tracks);
  for (const piece of pieces.slice(Math.min(from, to), Math.max(from, to) + 1)) {
    const [low, high] = rangeOf(piece, tracks);
    shift(piece.leaves, start - low, tracks);
    start += high - low + 2;
  }
  return { tracks, rows: state.rows.with(row, pieces) };
}

function twinsIn({ rows, twin, leaves }: Block): [string[], string[]][] {
  return twin ? [[twin.leaves, leaves]] : rows.flat().flatMap(twinsIn);
}

/** With `isFixed`, rows keep their order, and the whole gets no wider than its widest row. */
export function tracksOf(
  root: Block,
  ranks: Map<string, number>,
  edges: readonly { from: string; to: string }[],
  isFixed: boolean,
): Map<string, number> {
  const numbers = new Map(root.leaves.map((id, i) => [id, i]));
  const numbered = (ids: string[]): number[] => ids.map((id) => numbers.get(id)!);
  const pairs = edges
    .filter(({ from, to }) => from !== to && numbers.has(from) && numbers.has(to))
    .map(({ from, to }) => numbered([from, to]).toSorted((a, b) => a - b) as [number, number]);
  const links = [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
  let state = centred(root, numbers);
  if (numbers.size <= MAX_TO_SEARCH.leaves && links.length <= MAX_TO_SEARCH.links) {
    const rankOf = root.leaves.map((id) => ranks.get(id)!);
    const twins = twinsIn(root).map((pair) => pair.map(numbered));
    const width = Math.max(...state.tracks) - Math.min(...state.tracks);
    const cost = trackCost(rankOf, links, twins, width, isFixed);
    const costOf = ({ tracks, rows }: State): number =>
      cost(
        tracks,
        rows.reduce((sum, row) => sum + row.filter(({ turn }, i) => i > 0 && turn < row[i - 1]!.turn).length, 0),
      );
    const all = [...numbers.values()];
    const tails = [...new Set(rankOf)].map((rank) => all.filter((leaf) => rankOf[leaf]! > rank));
    let min = costOf(state);
    const tryOut = (next: State): void => {
      const nextCost = costOf(next);
      if (nextCost < min - 0.01) [state, min] = [next, nextCost];
    };
    for (let pass = 0, before = Infinity; pass < MAX_PASSES && min < before; pass++) {
      before = min;
      for (const [row, { length }] of isFixed ? [] : state.rows.entries())
        for (let from = 0; from < length; from++)
          for (let to = 0; to < length; to++) if (to !== from) tryOut(reordered(state, row, from, to));
      const sets = [
        ...state.rows.flat().map(({ leaves }) => leaves),
        ...state.rows.filter((row) => row.length > 1).map((row) => row.flatMap(({ leaves }) => leaves)),
        ...columnsOf(links, state.tracks),
        ...tails,
      ];
      for (const leaves of sets) for (const by of [1, -1, 2, -2]) tryOut(moved(state, leaves, by));
    }
  }
  const first = Math.min(...state.tracks);
  return new Map(root.leaves.map((id, i) => [id, (state.tracks[i]! - first) / 2]));
}
