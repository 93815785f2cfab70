import type { SceneEdge } from '../../src/kit/scene/index.ts';

export const isWeak = ({ kind }: SceneEdge): boolean => kind === 'types only' || kind === 'in development';

/** Ids from those that use to those that are used, in an order that few edges run against. */
function layering(edges: readonly SceneEdge[]): Map<string, number> {
  const left = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const order = new Map<string, number>();
  while (left.size > 0) {
    const counts = new Map([...left].map((id) => [id, { into: 0, out: 0 }]));
    for (const { from, to } of edges.filter((edge) => left.has(edge.from) && left.has(edge.to))) {
      counts.get(from)!.out++;
      counts.get(to)!.into++;
    }
    const scoreOf = (id: string): number => counts.get(id)!.into / (counts.get(id)!.out + 0.1);
    const next = [...left].reduce((best, id) => (scoreOf(id) < scoreOf(best) ? id : best));
    order.set(next, order.size);
    left.delete(next);
  }
  return order;
}

/**
 * Leaves out each edge whose ends are joined by a longer path down the layers. An edge against the layers closes a cycle,
 * so it stays, and never replaces another. Nor does a weak edge replace a strong one.
 */
export function withoutImplied(edges: readonly SceneEdge[]): SceneEdge[] {
  const order = layering(edges.filter((edge) => !isWeak(edge)));
  const isDown = (edge: SceneEdge): boolean => !isWeak(edge) && order.get(edge.from)! < order.get(edge.to)!;
  const out = new Map<string, Set<SceneEdge>>();
  for (const edge of edges) out.set(edge.from, (out.get(edge.from) ?? new Set<SceneEdge>()).add(edge));
  const hasDetour = (edge: SceneEdge): boolean => {
    const reached = new Set([edge.from]);
    for (const id of reached)
      for (const next of out.get(id) ?? []) if (next !== edge && (isWeak(edge) || isDown(next))) reached.add(next.to);
    return reached.has(edge.to);
  };
  for (const edge of edges) if (hasDetour(edge)) out.get(edge.from)!.delete(edge);
  return edges.filter((edge) => out.get(edge.from)!.has(edge));
}
