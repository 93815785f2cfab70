// The grids of a graph whose pattern, or whose author, has settled the place of every node.
import { isAcross } from '../axes.ts';
import type { Grid } from '../grid.ts';
import type { Topology } from '../topology.ts';
import type { Direction, LayoutGraph, LayoutRoom } from '../types.ts';
import { gridOf, withZones, type Cells } from './cells.ts';
import { hubCells } from './hub.ts';
import { laneCells } from './lanes.ts';
import { withNoteCells, withoutNotes } from './notes.ts';

/** Rows that list every node are the cells themselves, so a group may run down past nodes that are not in it. */
function listedCells({ nodes, groups, rows = [] }: LayoutGraph): Cells | undefined {
  const longest = Math.max(...rows.map(({ length }) => length));
  const of = new Map(
    rows.flatMap((row, rank) => row.map((id, i) => [id, { rank, track: i + (longest - row.length) / 2 }] as const)),
  );
  const isWhole = of.size === nodes.length && nodes.every(({ id }) => of.has(id));
  return isWhole && groups.length > 0 ? { of, zones: new Map() } : undefined;
}

function choicesOf(graph: LayoutGraph, hasLabels: boolean, { mayTurn }: LayoutRoom): [Cells | undefined, Direction][] {
  const { direction, pattern, rows } = graph;
  const turned: Direction[] = mayTurn ? [isAcross(direction) ? 'TB' : 'LR'] : [];
  const ways: Direction[] = direction ? [direction, ...turned] : ['LR', 'TB'];
  if (pattern === 'lanes') return ways.map((way) => [laneCells(graph), way]);
  if (rows) return ways.map((way) => [listedCells(graph), way]);
  if (pattern !== 'hub' || graph.nodes.length === 0) return [];
  const hub = (sides: 1 | 2 | 4, way: Direction): [Cells, Direction] => [hubCells(graph, sides, hasLabels), way];
  const open = [hub(4, 'TB'), hub(2, 'TB'), hub(2, 'LR'), hub(1, 'LR')];
  return direction ? [hub(2, direction), ...(mayTurn ? open : [])] : open;
}

/** The likeliest first. Empty for a graph that is arranged by its ranks, or whose groups would hold strangers. */
export function patternGrids(topology: Topology, room: LayoutRoom): Grid[] {
  if (!topology.graph.pattern && !topology.graph.rows) return [];
  const graph = withoutNotes(topology.graph);
  const hasLabels = topology.wires.some(({ isLabelled }) => isLabelled);
  return choicesOf(graph, hasLabels, room).flatMap(([cells, direction]) => {
    const framed = cells && withZones(graph, cells);
    return framed ? gridOf(topology, withNoteCells(topology.graph, framed), direction) : [];
  });
}
