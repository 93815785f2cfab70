import { findCycle, type IdGraph } from '../../layout/patterns/ranks.ts';

/** Whether one root leads to every other node by exactly one edge, with a fork somewhere. */
export function isTree(graph: IdGraph): boolean {
  const { nodes, edges } = graph;
  const ids = new Set(nodes.map(({ id }) => id));
  const isSpanning = edges.length === nodes.length - 1 && new Set(edges.map(({ to }) => to)).size === edges.length;
  const hasFork = new Set(edges.map(({ from }) => from)).size < edges.length;
  return isSpanning && hasFork && edges.every(({ from, to }) => ids.has(from) && ids.has(to)) && !findCycle(graph);
}
