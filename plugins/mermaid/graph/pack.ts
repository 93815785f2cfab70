// Lays out the parts of a graph that no edge joins, each by itself, and sets them in rows.
import { ancestry, movedLayout, type Engine, type Graph, type Layout } from './model.ts';

const GAP = 24;

function partsOf(graph: Graph): Graph[] {
  const above = ancestry(graph);
  const leaders = new Map<string, string>();
  const partOf = (id: string): string => {
    let leader = above(id).at(-1) ?? id;
    while (leaders.has(leader)) leader = leaders.get(leader)!;
    return leader;
  };
  for (const { source, target } of graph.edges)
    if (partOf(source) !== partOf(target)) leaders.set(partOf(target), partOf(source));
  const names = new Set([...graph.nodes, ...graph.groups].map(({ id }) => partOf(id)));
  return [...names].map((name) => ({
    ...graph,
    nodes: graph.nodes.filter(({ id }) => partOf(id) === name),
    groups: graph.groups.filter(({ id }) => partOf(id) === name),
    edges: graph.edges.filter(({ source }) => partOf(source) === name),
  }));
}

/** Nothing, for a graph that is all of one piece. `arrange` may make a single part narrower. */
export function packed(
  graph: Graph,
  engine: Engine,
  arrange: (part: Graph, layout: Layout) => Layout,
  maxWidth: number,
): Layout | undefined {
  const parts = partsOf(graph);
  if (parts.length < 2) return undefined;
  const layouts = parts.map((part) => arrange(part, engine(part)));
  const widthOf = (row: Layout[]): number => row.reduce((sum, { width }) => sum + width + GAP, -GAP);
  const limit = Math.max(maxWidth, ...layouts.map(({ width }) => width));
  const rows: Layout[][] = [];
  for (const layout of layouts) {
    if (rows.length > 0 && widthOf([...rows.at(-1)!, layout]) <= limit) rows.at(-1)!.push(layout);
    else rows.push([layout]);
  }
  const width = Math.max(...rows.map(widthOf));
  let top = 0;
  const placed = rows.flatMap((row) => {
    let left = (width - widthOf(row)) / 2;
    const moved = row.map((layout) => {
      const one = movedLayout(layout, ({ x, y }) => ({ x: x + left, y: y + top }));
      left += layout.width + GAP;
      return one;
    });
    top += Math.max(...row.map(({ height }) => height)) + GAP;
    return moved;
  });
  return {
    width,
    height: top - GAP,
    direction: graph.direction,
    nodes: new Map(placed.flatMap(({ nodes }) => [...nodes])),
    groups: new Map(placed.flatMap(({ groups }) => [...groups])),
    edges: new Map(placed.flatMap(({ edges }) => [...edges])),
  };
}
