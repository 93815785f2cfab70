import type { SceneEdge } from '../../src/scene/index.ts';

const isWeak = ({ kind }: SceneEdge): boolean => kind === 'types only' || kind === 'in development';

/** Leaves out each edge whose ends are joined by a longer way. A weak edge is no way round for a strong one. */
export function withoutImplied(edges: readonly SceneEdge[]): SceneEdge[] {
  const out = new Map<string, Set<SceneEdge>>();
  for (const edge of edges) out.set(edge.from, (out.get(edge.from) ?? new Set<SceneEdge>()).add(edge));
  const hasWayRound = (edge: SceneEdge): boolean => {
    const reached = new Set([edge.from]);
    for (const id of reached) for (const next of out.get(id) ?? []) if (next !== edge && (isWeak(edge) || !isWeak(next))) reached.add(next.to);
    return reached.has(edge.to);
  };
  for (const edge of edges) if (hasWayRound(edge)) out.get(edge.from)!.delete(edge);
  return edges.filter((edge) => out.get(edge.from)!.has(edge));
}
