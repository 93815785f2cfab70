// Puts cells on the lines of a grid and routes the edges there. Nothing has a size yet.
import type { Cells } from './cells.ts';
import { diamondIds } from './diamonds.ts';
import { routeOnGrid, type Block, type Stop, type Trip } from './grid-route.ts';
import { linesOf, type Lines, type Range } from './lines.ts';
import { runsOf, type Run } from './nudge.ts';
import { ancestry } from './ranks.ts';
import type { Direction, Scene, SceneEdge } from './types.ts';

export type Axis = 0 | 1;
export const AXES: Axis[] = [0, 1];
export const otherAxis = (axis: Axis): Axis => (1 - axis) as Axis;
export const isAcross = (direction: Direction | undefined): boolean => direction === 'LR' || direction === 'RL';

export interface Plan {
  flowAxis: Axis;
  /** The axis that lanes or stages follow each other on. */
  bandAxis: Axis | undefined;
  lines: [Lines, Lines];
  /** Of nodes and zones. */
  blocks: Map<string, Block>;
  /** On each axis, whether a line is a border or lies between two bands. */
  closed: boolean[][];
  routes: Stop[][];
  runs: Run[][];
}

/** Edges out of a fork run together, and so do edges into a join. An edge with a label runs alone, up to a diamond. */
function bundlesOf(scene: Scene): [bundle: string, last: string][] {
  const { edges } = scene;
  const diamonds = diamondIds(scene);
  const lookOf = ({ kind, dash, stroke, width, emphasis, arrowhead, label, badge }: SceneEdge): string =>
    [kind, dash, stroke, width, emphasis, arrowhead, Boolean(label || badge)].join();
  const [forks, sources] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const edge of edges) {
    (forks.get(edge.from) ?? forks.set(edge.from, []).get(edge.from)!).push(`${edge.to} ${lookOf(edge)}`);
    (sources.get(edge.to) ?? sources.set(edge.to, []).get(edge.to)!).push(edge.from);
  }
  // Forks that lead to the very same nodes can share one trunk, and still say exactly what leads where.
  const firsts = new Map<string, string>();
  const trunks = new Map(
    [...forks].map(([from, ends]) => {
      const key = ends.toSorted().join('\n');
      return [from, firsts.get(key) ?? firsts.set(key, from).get(key)!];
    }),
  );
  const seen = new Set<string>();
  return edges.map((edge, i) => {
    const { from, to, label, badge, startArrowhead = 'none' } = edge;
    const isRepeat = seen.has(`${from}\n${to}`);
    seen.add(`${from}\n${to}`);
    const look = lookOf({ ...edge, label: undefined, badge: undefined });
    if (isRepeat || from === to || startArrowhead !== 'none') return [`${i}`, `${i}`];
    // A diamond's corner has room for one arrowhead.
    if (label || badge) return [`${i}`, diamonds.has(to) ? `to ${to} ${look}` : `${i}`];
    const [fork, join] = [`from ${trunks.get(from)} ${look}`, `to ${to} ${look}`];
    if (forks.get(from)!.length === 1) return [join, join];
    return [fork, sources.get(to)!.every((other) => trunks.get(other) === trunks.get(from)) ? fork : join];
  });
}

export function planGrid(scene: Scene, cells: Cells, direction: Direction): Plan {
  const flowAxis: Axis = isAcross(direction) ? 0 : 1;
  const bandAxis = scene.layout === 'stages' ? flowAxis : scene.layout === 'lanes' ? otherAxis(flowAxis) : undefined;
  const all = new Map(cells.zones);
  for (const [id, { rank, track, lastTrack = track }] of cells.of)
    all.set(id, { ranks: [rank, rank], tracks: [track, lastTrack] });
  const lastOn = (side: 'ranks' | 'tracks'): number => Math.max(0, ...[...all.values()].map((area) => area[side][1]));
  const lastRank = lastOn('ranks');
  const rangeOf = (id: string, axis: Axis): Range => {
    const { ranks, tracks } = all.get(id)!;
    if (axis !== flowAxis) return tracks;
    return direction === 'RL' || direction === 'BT' ? [lastRank - ranks[1], lastRank - ranks[0]] : ranks;
  };
  const parents = new Map(scene.groups?.map(({ id, group }) => [id, bandAxis === undefined ? group : undefined]));
  const lines = AXES.map((axis) =>
    linesOf(
      axis === flowAxis ? lastRank : lastOn('tracks'),
      new Map([...cells.zones.keys()].map((id) => [id, rangeOf(id, axis)])),
      parents,
    ),
  ) as [Lines, Lines];
  const blocks = new Map(
    [...all.keys()].map((id) => {
      const [x, y] = AXES.map((axis) => lines[axis].borders.get(id) ?? rangeOf(id, axis).map(lines[axis].lineOf));
      return [id, [x, y] as Block];
    }),
  );

  const closed = lines.map(({ kinds, borders }) => {
    const isInBand = (line: number): boolean => [...borders.values()].some(([low, high]) => low < line && line < high);
    return kinds.map((kind, line) => kind === 'border' || (bandAxis !== undefined && !isInBand(line)));
  });
  const [diamonds, bundles, lineage] = [diamondIds(scene), bundlesOf(scene), ancestry(scene)];
  const zones = bandAxis === undefined ? [...cells.zones.keys()] : [];
  const trips = scene.edges.map(({ from, to }, i): Trip => {
    const [above, below] = [lineage(from).slice(0, -1), lineage(to).slice(0, -1)];
    const isNext = Math.abs(all.get(to)!.ranks[0] - all.get(from)!.ranks[1]) === 1;
    const follows = isNext && (cells.isLayered || scene.layout === 'stages');
    return {
      from: blocks.get(from)!,
      to: blocks.get(to)!,
      bundle: bundles[i]![0],
      axes: [from, to].map((id) => (follows && !diamonds.has(id) ? flowAxis : undefined)),
      holder: below.includes(from) ? 'from' : above.includes(to) ? 'to' : undefined,
      avoids: zones.filter((id) => !above.includes(id) && !below.includes(id)).map((id) => blocks.get(id)!),
    };
  });
  const routes = routeOnGrid(trips, {
    lines,
    closed,
    nodes: [...cells.of.keys()].map((id) => blocks.get(id)!),
    diamonds: [...diamonds].map((id) => blocks.get(id)!),
    zones: zones.map((id) => blocks.get(id)!),
  });
  const runs = routes.map((stops, i) => runsOf(stops, ...bundles[i]!));
  for (const [i, { from, to }] of scene.edges.entries()) {
    if (diamonds.has(from)) runs[i]![0]!.isPinned = true;
    if (diamonds.has(to)) runs[i]!.at(-1)!.isPinned = true;
  }
  return { flowAxis, bandAxis, lines, blocks, closed, routes, runs };
}
