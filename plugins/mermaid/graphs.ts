import type { DrawingEdge, DrawingGroup, DrawingModel, DrawingNode } from '../../src/plugin.ts';
import { FLOWCHARTS } from './kinds.ts';

/** How a part is found in Mermaid's syntax tree and in its drawing. */
export interface Reference {
  ast: string;
  /** The `data-id` of its elements, where they carry no `data-ast`. */
  drawnAs?: string;
  /** Left out when the drawn text says it. */
  label?: string;
}

type Unresolved<Part> = Omit<Part, 'label' | 'elements'> & Reference;

interface Graph {
  nodes: Unresolved<DrawingNode>[];
  edges: Unresolved<DrawingEdge>[];
  groups?: Unresolved<DrawingGroup>[];
  order?: DrawingModel['order'];
}

// Mermaid exports no types for its parsed models. The version is pinned, and a fixture holds each reader.
// oxlint-disable-next-line typescript/no-explicit-any
type Item = Record<string, any>;
type Reader = (model: Item) => Graph;

const astOf = (item: Item): string => item.ast ?? item.astId ?? item.id;
const part = (item: Item, id: string = item.id, group?: string) => ({ id, ast: astOf(item), group });
const edge = (item: Item, from: string, to: string, directed = true) => ({ ast: astOf(item), from, to, directed });

/** Finds the group that lists a member. */
function ownerIn(groups: Item[], members: string, name = 'id'): (id: string) => string | undefined {
  const owners = new Map(groups.flatMap((group) => group[members].map((id: string) => [id, group[name]])));
  return (id) => owners.get(id) as string | undefined;
}

/** Statements in source order, with those inside blocks and fragments. */
const flatten = (items: Item[] = []): Item[] =>
  items.flatMap((item) => [item, ...flatten(item.statements ?? item.sections ?? item.children)]);

const SHAPE_ROLES: Record<string, DrawingNode['role']> = {
  diamond: 'decision',
  diam: 'decision',
  decision: 'decision',
  question: 'decision',
  choice: 'decision',
  start: 'start',
  'sm-circ': 'start',
  'small-circle': 'start',
  end: 'end',
  stop: 'end',
  'fr-circ': 'end',
  'framed-circle': 'end',
};

const flowchart: Reader = ({ vertices, edges, subgraphs, flows }) => {
  const groups: Item[] = subgraphs ?? flows;
  const owner = ownerIn(groups, 'nodes');
  return {
    nodes: vertices.map((node: Item) => ({ ...part(node, node.id, owner(node.id)), role: SHAPE_ROLES[node.type] })),
    edges: edges
      .filter((link: Item) => link.stroke !== 'invisible')
      .map((link: Item) => edge(link, link.start, link.end, link.type !== 'arrow_open')),
    groups: groups.map((group) => part(group, group.id, owner(group.id))),
  };
};

const sequence: Reader = ({ participants, statements, boxes, groups = boxes, hasImplicitStarter }) => {
  const owner = ownerIn(groups, 'participants', 'ast');
  return {
    nodes: [
      ...(hasImplicitStarter ? [{ id: '_STARTER_', ast: '_STARTER_', label: 'Caller' }] : []),
      ...participants.map((participant: Item) => part(participant, participant.id, owner(participant.id))),
    ],
    edges: flatten(statements)
      .filter((statement) => 'from' in statement)
      .map((message) => edge(message, message.from, message.to)),
    groups: groups.map((group: Item) => part(group, group.ast)),
    order: 'sequence',
  };
};

const c4: Reader = ({ elements, boundaries, relations }) => {
  const named = (item: Item) => ({ ...part(item, item.alias, boundaries[item.parent]?.alias), label: item.label });
  return {
    nodes: elements.map(named),
    edges: relations.map((relation: Item) => edge(relation, relation.from, relation.to)),
    groups: boundaries.map(named),
  };
};

const READERS: Record<string, Reader> = {
  ...Object.fromEntries(FLOWCHARTS.map((type) => [type, flowchart])),
  sequence,
  zenuml: sequence,
  c4,
  c4beta({ elements, relations }) {
    const named = (item: Item) => ({ ...part(item, item.id, item.parent), label: item.name });
    return {
      nodes: elements.filter((item: Item) => !item.boundary).map(named),
      edges: relations.map((link: Item) => edge(link, link.from, link.to, link.end !== 'none')),
      groups: elements.filter((item: Item) => item.boundary).map(named),
    };
  },
  stateDiagram({ states, regions, transitions }) {
    const composites = new Map<string, string>(regions.map((region: Item) => [region.id, region.parent]));
    const placed = (state: Item) => part(state, state.id, composites.get(state.parent) ?? state.parent);
    const isComposite = (state: Item) => state.kind === 'composite';
    return {
      nodes: states
        .filter((state: Item) => !isComposite(state))
        .map((state: Item) => ({ ...placed(state), role: SHAPE_ROLES[state.kind] })),
      edges: transitions.map((transition: Item) => edge(transition, transition.from, transition.to)),
      groups: states.filter(isComposite).map(placed),
    };
  },
  classDiagram: ({ classes, interfaces, relations, namespaces }) => ({
    nodes: [...classes, ...interfaces].map((item) => ({ ...part(item, item.id, item.parent), label: item.label })),
    edges: relations.map((relation: Item) => ({
      ...edge(relation, relation.start.id, relation.end.id, relation.end.type !== 'none'),
      label: relation.label?.trim() ?? '',
    })),
    groups: namespaces.map((item: Item) => part(item, item.id, item.parent)),
  }),
  er({ entities, relationships, subgraphs }) {
    const owner = ownerIn(subgraphs, 'members', 'name');
    const named = (item: Item) => part(item, item.name, owner(item.name));
    return {
      nodes: entities.map((entity: Item) => ({ ...named(entity), label: entity.alias || entity.name })),
      edges: relationships.map((link: Item) => edge(link, link.from.name, link.to.name)),
      groups: subgraphs.map(named),
    };
  },
  requirement: ({ requirements, elements, relations }) => ({
    nodes: [...requirements, ...elements].map((item) => ({ ...part(item, item.name), label: item.name })),
    edges: relations.map((link: Item) => ({ ...edge(link, link.src, link.dst), label: link.kind })),
  }),
  block({ blocks, edges }) {
    const all = flatten(blocks);
    const owners = new Map(all.flatMap((block) => (block.children ?? []).map(({ id }: Item) => [id, block.id])));
    const placed = (block: Item) => part(block, block.id, owners.get(block.id) as string | undefined);
    return {
      nodes: all.filter((block) => !block.children?.length).map(placed),
      edges: edges.map((link: Item) => edge(link, link.start, link.end)),
      groups: all.filter((block) => block.children?.length).map(placed),
    };
  },
  architecture: ({ services, junctions, edges, groups }) => ({
    nodes: [...services, ...junctions].map((item) => part(item, item.id, item.in)),
    edges: edges.map((link: Item) => edge(link, link.lhsId, link.rhsId, link.rhsInto)),
    groups: groups.map((item: Item) => part(item, item.id, item.in)),
  }),
  usecase: ({ actors, useCases, jsonTables, relationships, boundaries }) => ({
    nodes: [...actors, ...useCases, ...jsonTables].map((item) => part(item, item.id, item.parentId)),
    edges: relationships.map((link: Item) => edge(link, link.source, link.target, link.arrowType !== 'line')),
    groups: boundaries.map((item: Item) => part(item)),
  }),
  // Ids may repeat in a mind map, so its nodes go by their place in the syntax tree.
  mindmap: ({ nodes }) => ({
    nodes: nodes.map((node: Item) => part(node, node.ast)),
    edges: nodes
      .filter((node: Item) => nodes[node.parent])
      .map((node: Item) => ({ ...edge(node, nodes[node.parent].ast, node.ast), drawnAs: `edge:${node.ast}` })),
  }),
  gitGraph: ({ commits }) => ({
    nodes: commits.map((commit: Item) => ({ ...part(commit), label: commit.id })),
    edges: commits.flatMap((commit: Item) =>
      commit.parents.map((parent: string) => ({
        ...edge(commit, parent, commit.id),
        drawnAs: `${parent}>${commit.id}`,
      })),
    ),
  }),
  sankey({ nodes, links }) {
    const idOf = (end: string | number) => (typeof end === 'number' ? nodes[end].id : end);
    return {
      nodes: nodes.map((node: Item) => ({ ...part(node), label: node.id })),
      edges: links.map((link: Item) => ({
        ...edge(link, idOf(link.source), idOf(link.target)),
        label: String(link.value),
      })),
    };
  },
  wardley: ({ nodes, links }) => ({
    nodes: nodes.map((node: Item) => ({ ...part(node), label: node.label })),
    edges: links.map((link: Item) => edge(link, link.source, link.target)),
  }),
};

/** The nodes and edges of a parsed diagram, for the types that have them. */
export const readGraph = (type: string, model: unknown): Graph | undefined => READERS[type]?.(model as Item);
