import { visibleText, type DrawingModel, type DrawingNode, type SvgElement } from '../../src/plugin.ts';
import { enclosingCluster, isCluster, type Graph, type GraphNode } from './parse.ts';
import { valueOf } from './restyle.ts';
import type { Token } from './tokens.ts';

/** `drawn` holds the SVG's groups by id. Invisible parts have none, and are left out: they only steer the layout. */
export function modelOf(graph: Graph, drawn: ReadonlyMap<string, SvgElement>): DrawingModel {
  const partOf = (id: string, { line, column }: Token) => {
    const element = drawn.get(id);
    return element?.children.length ? [{ label: visibleText(element), elements: [element], line, column }] : [];
  };
  const clusters = graph.subgraphs.filter(isCluster);
  const groups = clusters.flatMap(({ name, start, parent }, i) =>
    partOf(`cluster${i + 1}`, start).map((part) => ({ ...part, id: name, group: enclosingCluster(parent)?.name })),
  );
  const shownGroup = (id: string | undefined) => (groups.some((group) => group.id === id) ? id : undefined);
  for (const group of groups) group.group = shownGroup(group.group);

  const nodes = graph.nodes.flatMap((node, i) =>
    partOf(`node${i + 1}`, node.name).map((part) => ({
      ...part,
      id: node.name.value,
      role: roleOf(node, graph),
      group: shownGroup(node.cluster?.name),
    })),
  );
  const shown = new Set(nodes.map(({ id }) => id));
  const edges = graph.edges.flatMap(({ from, to, operator, attributes }, i) => {
    if (!shown.has(from.name.value) || !shown.has(to.name.value)) return [];
    const direction = valueOf(attributes, 'dir') || (graph.directed ? 'forward' : 'none');
    const [tail, head] = direction === 'back' ? [to, from] : [from, to];
    const ends = { from: tail.name.value, to: head.name.value, directed: direction !== 'none' };
    return partOf(`edge${i + 1}`, operator).map((part) => ({ ...part, ...ends }));
  });
  return { nodes, edges, groups };
}

function roleOf(node: GraphNode, { edges }: Graph): DrawingNode['role'] {
  const shape = valueOf(node.attributes, 'shape');
  if (shape === 'diamond') return 'decision';
  if (shape === 'Mdiamond') return 'start';
  if (shape === 'Msquare' || shape === 'doublecircle') return 'end';
  if (shape !== 'point') return undefined;
  const [leaves, arrives] = [edges.some(({ from }) => from === node), edges.some(({ to }) => to === node)];
  return leaves === arrives ? undefined : leaves ? 'start' : 'end';
}
