// The order of a graph's nodes, by their ids.

export interface IdGraph {
  nodes: readonly { id: string }[];
  edges: readonly { from: string; to: string }[];
}

export function successorsOf({ nodes, edges }: IdGraph): Map<string, string[]> {
  const next = new Map(nodes.map(({ id }) => [id, [] as string[]]));
  for (const { from, to } of edges) next.get(from)!.push(to);
  return next;
}

/** Goes depth first from the nodes that nothing leads to. Gives ids so that each edge runs forward, but those that close a cycle. */
export function flowOrder(graph: IdGraph, onCycle?: (ids: string[]) => void): string[] {
  const next = successorsOf(graph);
  const entered = new Set(graph.edges.map(({ to }) => to));
  const ids = graph.nodes.map(({ id }) => id);
  const [done, open] = [new Set<string>(), new Set<string>()];
  const runs: string[][] = [];
  const visit = (id: string): void => {
    if (open.has(id)) onCycle?.([...[...open].slice([...open].indexOf(id)), id]);
    if (open.has(id) || done.has(id)) return;
    open.add(id);
    for (const other of next.get(id)!.toReversed()) visit(other);
    open.delete(id);
    done.add(id);
    runs.at(-1)!.push(id);
  };
  // The first node counts as a start even when a later edge leads back to it.
  for (const id of [...ids.filter((one, i) => i === 0 || !entered.has(one)), ...ids]) {
    runs.push([]);
    visit(id);
  }
  return runs.flat().toReversed();
}

/** The ids along one cycle, with the first again at the end. */
export function findCycle(graph: IdGraph): string[] | undefined {
  let found: string[] | undefined;
  flowOrder(graph, (ids) => (found ??= ids));
  return found;
}

/** The length of the longest path to each node. */
export function ranksOf(graph: IdGraph): Map<string, number> {
  const next = successorsOf(graph);
  const ranks = new Map(graph.nodes.map(({ id }) => [id, 0]));
  const passed = new Set<string>();
  for (const id of flowOrder(graph)) {
    passed.add(id);
    for (const to of next.get(id)!) if (!passed.has(to)) ranks.set(to, Math.max(ranks.get(to)!, ranks.get(id)! + 1));
  }
  return ranks;
}

export function predecessorsOf({ nodes, edges }: IdGraph): Map<string, string[]> {
  return successorsOf({ nodes, edges: edges.map(({ from, to }) => ({ from: to, to: from })) });
}
