import type { flowchart } from '@mermaid-js/diagram-flowchart';
import { stage, warnAt } from '../addons/stage.ts';
import { crossedGroups, isAcross, type Graph } from '../graph/model.ts';
import type { AdapterOf } from './adapter.ts';

/**
 * As in Mermaid 11, a subgraph that no edge enters or leaves lies across its parent unless it has a direction, and any
 * other follows its parent.
 */
function withDirections(graph: Graph, inherits: boolean, warnIgnored: (id: string, direction: string) => void): Graph {
  const crossed = crossedGroups(graph);
  const byId = new Map(graph.groups.map((group) => [group.id, group]));
  const directionOf = (id: string | undefined): Graph['direction'] => {
    const group = byId.get(id!);
    if (!group) return graph.direction;
    const outer = directionOf(group.parent);
    if (crossed.has(group.id)) return outer;
    return group.direction ?? (inherits ? outer : outer === 'TB' ? 'LR' : 'TB');
  };
  const groups = graph.groups.map((group) => {
    const direction = directionOf(group.id);
    const members = [...graph.nodes, ...graph.groups].filter(({ parent }) => parent === group.id);
    if (group.direction && isAcross(group.direction) !== isAcross(direction) && members.length > 1)
      warnIgnored(group.id, group.direction);
    return crossed.has(group.id) ? group : { ...group, direction, ...(!group.direction && { isImplied: true }) };
  });
  return { ...graph, groups };
}

export const adapt: AdapterOf<typeof flowchart> = (model, context, layOut) => {
  const { type, squeeze } = stage();
  if (type === 'swimlane' || model.subgraphs.length === 0) return layOut(model, context);
  const inherits = (context.config.flowchart as { inheritDir?: boolean }).inheritDir === true;
  const warnIgnored = (id: string, direction: string): void => {
    if (squeeze) return;
    const problem = {
      ruleId: 'mermaid/direction-ignored',
      message: `\`direction ${direction}\` is ignored in "${id}", because an edge joins one of its nodes to the outside.`,
      hint: 'Join the subgraph itself, by its id, or remove the direction.',
    };
    warnAt(problem, `subgraph ${id}`, `direction ${direction}`);
  };
  return layOut(model, { ...context, layout: (graph) => context.layout(withDirections(graph, inherits, warnIgnored)) });
};
