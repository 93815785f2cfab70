// In an architecture diagram, Mermaid puts services that meet the same side of another in one line, so that the
// edge of the farther runs through the nearer.
import { boxesTouch } from '../../../src/kit/internal.ts';
import { legsOf } from '../../../src/plugin.ts';
import { boxAt, lineOf, type Engine, type Graph, type Layout } from './model.ts';

function edgesThroughNodes(graph: Graph, layout: Layout): number {
  return graph.edges.filter(({ id, source, target }) => {
    const legs = layout.edges.has(id) ? legsOf(lineOf(layout.edges.get(id)!)) : [];
    return [...layout.nodes].some(
      ([node, at]) => node !== source && node !== target && legs.some((leg) => boxesTouch(leg, boxAt(at, at), -2)),
    );
  }).length;
}

export function separateFans(graph: Graph, engine: Engine): Layout {
  const layout = engine(graph);
  const faults = edgesThroughNodes(graph, layout);
  if (faults === 0) return layout;
  const fans = new Map<string, Set<string>>();
  for (const { source, target, sides } of graph.edges) {
    for (const [key, other] of [
      [`${sides?.source} ${source}`, target],
      [`${sides?.target} ${target}`, source],
    ] as const)
      fans.set(key, (fans.get(key) ?? new Set<string>()).add(other));
  }
  const align = [...fans]
    .filter(([, members]) => members.size > 1)
    .map(([key, members]) => ({ axis: /^(left|right)/.test(key) ? 'column' : 'row', members: [...members] }) as const);
  const aligned = engine({ ...graph, align: [...(graph.align ?? []), ...align] });
  return edgesThroughNodes(graph, aligned) < faults ? aligned : layout;
}
