// Turns cells into a picture: routes the edges, gives each line of the grid the room that it needs, and places all.
import type { Box, Point } from '../../svg/geometry.ts';
import type { Cells } from './cells.ts';
import { diamondIds } from './diamonds.ts';
import { nudge, runsOf, type Run } from './nudge.ts';
import { routeOnGrid, type Grid, type Stop } from './grid-route.ts';
import type { Direction, Layout, Scene, Size, Sizes } from './types.ts';

type Axis = 0 | 1;
/** On each axis, the room by line. */
type Asides = Map<number, number>[];
const AXES: Axis[] = [0, 1];
const extent = (size: Size, axis: Axis): number => (axis === 0 ? size.width : size.height);
const BAND = { gap: 8, padding: 16 };

/** Edges out of a fork run together, and so do edges into a join. An edge with a label runs alone, up to a diamond. */
function bundlesOf(scene: Scene): [bundle: string, last: string][] {
  const { edges } = scene;
  const diamonds = diamondIds(scene);
  const forks = new Map<string, number>();
  for (const { from } of edges) forks.set(from, (forks.get(from) ?? 0) + 1);
  const seen = new Set<string>();
  return edges.map(({ from, to, label, kind, dash, stroke, width }, i) => {
    const isRepeat = seen.has(`${from}\n${to}`);
    seen.add(`${from}\n${to}`);
    const look = [kind, dash, stroke, width].join();
    if (isRepeat || from === to) return [`${i}`, `${i}`];
    // A diamond's corner has room for one arrowhead.
    if (label) return [`${i}`, diamonds.has(to) ? `to ${to} ${look}` : `${i}`];
    return [forks.get(from)! > 1 ? `from ${from} ${look}` : `to ${to} ${look}`, `to ${to} ${look}`];
  });
}

/** The stop for a label: the first from the edge's start that it passes straight through, and has to itself. */
function labelStop(stops: Stop[], runs: Run[], visits: Map<string, number>, { walls }: Grid): { stop: Stop; run: Run } {
  const choices = stops.slice(1, -1).map((stop, i) => {
    const holds = (run: Run): boolean =>
      run.line === stop[1 - run.axis] && run.low <= stop[run.axis] && stop[run.axis] <= run.high;
    const isWall = AXES.some((axis) => walls[axis].has(stop[axis]));
    const cost = visits.get(stop.join())! * 10 + runs.filter(holds).length * 4 + (isWall ? 1000 : 0) + i * 0.5;
    return { stop, run: runs.find(holds)!, cost };
  });
  const best = choices.reduce((a, b) => (b.cost < a.cost ? b : a));
  visits.set(best.stop.join(), visits.get(best.stop.join())! + 5);
  return best;
}

/** Whether a run passes straight through a stop, and another meets it there. */
function isCrossedAt(stop: Stop, { axis, low, high }: Run, runs: Run[]): boolean {
  const [along, beside] = [stop[axis], stop[1 - axis]!];
  const meets = (run: Run): boolean =>
    run.axis !== axis && run.line === along && run.low <= beside && beside <= run.high;
  return low < along && along < high && runs.some(meets);
}

/** Whether another run lies beside this one as it comes to a stop from the low side, and none as it goes on. */
function isClearerAfter(stop: Stop, run: Run, runs: Run[]): boolean {
  const beside = runs.filter((other) => other !== run && other.axis === run.axis && other.line === run.line);
  const isSharedAt = (at: number): boolean => beside.some(({ low, high }) => low < at && at < high);
  return isSharedAt(stop[run.axis] - 0.3) && !isSharedAt(stop[run.axis] + 0.3);
}

export function onGrid(scene: Scene, sizes: Sizes, cells: Cells, direction: Direction): Layout {
  const flowAxis: Axis = direction === 'LR' || direction === 'RL' ? 0 : 1;
  const axisOf = (along: 'rank' | 'track'): Axis => (along === 'rank' ? flowAxis : ((1 - flowAxis) as Axis));
  const lastOf = (along: 'rank' | 'track'): number =>
    Math.max(
      0,
      ...[...cells.of.values()].map((cell) => cell[along]),
      ...cells.bands.filter((band) => band.along === along).map(({ last }) => last),
    );
  const [lastRank, lastTrack] = [lastOf('rank'), lastOf('track')];
  const isBackward = direction === 'RL' || direction === 'BT';
  const lineOf = (along: 'rank' | 'track', index: number): number =>
    2 * (isBackward && along === 'rank' ? lastRank - index : index) + 1;
  const oriented = (rank: number, track: number): Stop => (flowAxis === 0 ? [rank, track] : [track, rank]);
  const stopOf = new Map(
    [...cells.of].map(([id, { rank, track }]) => [id, oriented(lineOf('rank', rank), lineOf('track', track))]),
  );
  const bands = cells.bands.map(({ id, along, first, last }) => {
    const lines = [lineOf(along, first), lineOf(along, last)];
    return { id, axis: axisOf(along), first: Math.min(...lines) - 1, last: Math.max(...lines) + 1 };
  });
  const wallsOn = (axis: Axis): Set<number> =>
    new Set(bands.filter((band) => band.axis === axis).map(({ last }) => last + 1));
  const diamonds = diamondIds(scene);
  const grid: Grid = {
    last: oriented(2 * lastRank + 2, 2 * lastTrack + 2),
    occupied: new Set([...stopOf.values()].map((stop) => stop.join())),
    diamonds: new Set([...diamonds].map((id) => stopOf.get(id)!.join())),
    walls: [wallsOn(0), wallsOn(1)],
    flowAxis: scene.layout === 'stages' ? flowAxis : undefined,
  };

  const bundles = bundlesOf(scene);
  const routes = routeOnGrid(
    scene.edges.map(({ from, to }, i) => ({ from: stopOf.get(from)!, to: stopOf.get(to)!, bundle: bundles[i]![0] })),
    grid,
  );
  const runs = routes.map((stops, i) => runsOf(stops, ...bundles[i]!));
  for (const [i, { from, to }] of scene.edges.entries()) {
    if (diamonds.has(from)) runs[i]![0]!.isPinned = true;
    if (diamonds.has(to)) runs[i]!.at(-1)!.isPinned = true;
  }
  const allRuns = runs.flat();
  nudge(allRuns);

  // The room of each line.
  const rooms = AXES.map((axis) => {
    const isBanded = bands[0]?.axis === axis;
    const gap = axis === flowAxis ? (scene.rankSep ?? 36) : (scene.nodeSep ?? (scene.layout === 'stages' ? 16 : 32));
    return Array.from({ length: grid.last[axis] + 1 }, (_, line): number => {
      if (line % 2 === 1) return grid.walls[axis].has(line) ? BAND.gap : 0;
      if (isBanded && bands.some(({ first, last }) => line === first || line === last)) return BAND.padding;
      return line === 0 || line === grid.last[axis] ? (bands.length > 0 ? BAND.padding : 0) : gap;
    });
  });
  const widen = (axis: Axis, line: number, room: number): void =>
    void (rooms[axis]![line] = Math.max(rooms[axis]![line]!, room));
  for (const [id, stop] of stopOf) for (const axis of AXES) widen(axis, stop[axis], extent(sizes.nodes.get(id)!, axis));
  for (const { axis, line, offset } of allRuns) widen((1 - axis) as Axis, line, 2 * Math.abs(offset) + 36);
  const visits = new Map<string, number>();
  for (const stop of routes.flat()) visits.set(stop.join(), (visits.get(stop.join()) ?? 0) + 1);
  // Room at the start or the end of a gutter, for labels that an edge along the gutter would strike through.
  const [befores, afters] = [0, 1].map(() => AXES.map(() => new Map<number, number>())) as [Asides, Asides];
  const labels = routes.map((stops, i) => {
    const size = sizes.labels[i];
    if (!size) return undefined;
    const { stop, run } = labelStop(stops, runs[i]!, visits, grid);
    const [along, beside] = [run.axis, (1 - run.axis) as Axis];
    const isAside = stop[along] % 2 === 0 && isCrossedAt(stop, run, allRuns);
    const aside = isAside ? (isClearerAfter(stop, run, allRuns) ? afters : befores) : undefined;
    if (aside)
      aside[along]!.set(
        stop[along],
        Math.max(aside[along]!.get(stop[along]) ?? 0, extent(size, along) + (aside === afters ? 14 : 6)),
      );
    else widen(along, stop[along], extent(size, along) + 30);
    widen(beside, stop[beside], extent(size, beside) + 2 * Math.abs(run.offset) + 8);
    return { stop, run, aside };
  });
  for (const axis of AXES)
    for (const [line, room] of [...befores[axis]!, ...afters[axis]!]) rooms[axis]![line]! += room;

  // A band across the page has its title at the left, and a band down the page has it on top.
  const margins = [0, 0];
  for (const { id, axis, first, last } of bands) {
    const [title, other] = [sizes.titles.get(id)!, (1 - axis) as Axis];
    margins[other] = Math.max(margins[other]!, extent(title, other) + (extent(title, other) && (other === 0 ? 14 : 6)));
    const lack = extent(title, axis) + 24 - rooms[axis]!.slice(first, last + 1).reduce((sum, room) => sum + room);
    if (lack > 0) rooms[axis]![first + 1]! += lack;
  }
  const starts = AXES.map((axis) => {
    const sums = [margins[axis]!];
    for (const room of rooms[axis]!) sums.push(sums.at(-1)! + room);
    return sums;
  });
  const middle = (axis: Axis, line: number): number =>
    starts[axis]![line]! + (rooms[axis]![line]! + (befores[axis]!.get(line) ?? 0) - (afters[axis]!.get(line) ?? 0)) / 2;
  const [width, height] = [starts[0]!.at(-1)!, starts[1]!.at(-1)!];

  // The nodes of a column get one width, and those of a row one height.
  const largest = AXES.map(() => new Map<number, number>());
  for (const { id } of scene.nodes.filter(({ shape }) => shape !== 'diamond')) {
    for (const axis of AXES) {
      const line = stopOf.get(id)![axis];
      largest[axis]!.set(line, Math.max(largest[axis]!.get(line) ?? 0, extent(sizes.nodes.get(id)!, axis)));
    }
  }
  const nodes = new Map<string, Box>();
  for (const { id, shape } of scene.nodes) {
    const [stop, size] = [stopOf.get(id)!, sizes.nodes.get(id)!];
    const [across, down] = AXES.map((axis) => {
      const [own, common] = [extent(size, axis), largest[axis]!.get(stop[axis])!];
      return shape === 'diamond' || common > own * (axis === 0 ? 3 : 1.5) ? own : common;
    }) as [number, number];
    nodes.set(id, {
      x: middle(0, stop[0]) - across / 2,
      y: middle(1, stop[1]) - down / 2,
      width: across,
      height: down,
    });
  }
  const across = (run: Run): number => middle((1 - run.axis) as Axis, run.line) + run.offset;
  const onRun = (run: Run, along: number): Point => (run.axis === 0 ? [along, across(run)] : [across(run), along]);
  const sideOf = (id: string, run: Run, next: Stop): Point => {
    const line = stopOf.get(id)![run.axis];
    return onRun(
      run,
      middle(run.axis, line) + (Math.sign(next[run.axis] - line) * extent(nodes.get(id)!, run.axis)) / 2,
    );
  };
  const edges = scene.edges.map(({ from, to }, i) => {
    const [own, label] = [runs[i]!, labels[i]];
    const corners = own.slice(1).map((run, j) => onRun(own[j]!, across(run)));
    const points = [sideOf(from, own[0]!, routes[i]![1]!), ...corners, sideOf(to, own.at(-1)!, routes[i]!.at(-2)!)];
    if (!label) return { points };
    const [axis, line] = [label.run.axis, label.stop[label.run.axis]];
    const inset = (label.aside?.[axis]!.get(line) ?? 0) / 2 + 8;
    const aside = label.aside === afters ? starts[axis]![line + 1]! - inset : starts[axis]![line]! + inset;
    const at = label.aside ? aside : middle(axis, line);
    return { points, label: onRun(label.run, at) };
  });
  const groups: Layout['groups'] = new Map(
    bands.map(({ id, axis, first, last }) => {
      const [start, size] = [starts[axis]![first]!, starts[axis]![last + 1]! - starts[axis]![first]!];
      const title = sizes.titles.get(id)!;
      return [
        id,
        axis === 0
          ? { x: start, y: 0, width: size, height, title, titleAt: 'top' }
          : { x: 0, y: start, width, height: size, title, titleAt: 'left' },
      ];
    }),
  );
  return { width, height, nodes, groups, edges };
}
