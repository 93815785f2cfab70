// What changed between two drawings' models.
import type { DiagramModel } from '../../contract/model.ts';
import { Pairing } from './pair.ts';

type Node = DiagramModel['nodes' | 'groups'][number];
type Edge = DiagramModel['edges'][number];
export type Part = Node | Edge;

export interface Edit {
  kind: 'added' | 'removed' | 'relabelled';
  /** Such as `node “Pay”`. */
  what: string;
  before?: Part;
  after?: Part;
}

const quote = (text: string): string => `“${text.replace(/\s+/g, ' ')}”`;
const labelText = ({ label }: Part): string => (label ? quote(label) : 'no label');

// Labels come before ids, since some kinds of diagram number their nodes by position.
const pairNodes = (before: Node[], after: Node[]): Pairing<Node> =>
  new Pairing(before, after)
    .byKey(({ id, label }) => [id, label])
    .byKey(({ label }) => label || undefined)
    .byKey(({ id }) => id);

function namer({ nodes, groups }: DiagramModel): (id: string) => string {
  const parts = new Map<string, Node>([...groups, ...nodes].map((part) => [part.id, part]));
  return (id) => {
    const part = parts.get(id);
    return part?.label ? quote(part.label) : part && 'role' in part && part.role ? `the ${part.role}` : quote(id);
  };
}

function editsOf<Item extends Part>(
  { before, after, pairs }: Pairing<Item>,
  name: (item: Item, side: 'before' | 'after') => string,
  relabelled: (item: Item) => string,
): Edit[] {
  return [
    ...[...after].map((item): Edit => ({ kind: 'added', what: name(item, 'after'), after: item })),
    ...[...before].map((item): Edit => ({ kind: 'removed', what: name(item, 'before'), before: item })),
    ...pairs
      .filter(([old, now]) => old.label !== now.label)
      .map(([old, now]): Edit => {
        const what = `${relabelled(now)} ${labelText(old)} to ${labelText(now)}`;
        return { kind: 'relabelled', what, before: old, after: now };
      }),
  ];
}

export function editsBetween(before: DiagramModel, after: DiagramModel): Edit[] {
  const nodes = pairNodes(before.nodes, after.nodes);
  const groups = pairNodes(before.groups, after.groups);
  const newIds = new Map([...groups.pairs, ...nodes.pairs].map(([old, now]) => [old.id, now.id]));
  const ordered = (edge: Edge, ids: unknown[]): unknown[] => (edge.directed === false ? [...ids.toSorted(), '-'] : ids);
  const oldEnds = (edge: Edge): unknown[] => ordered(edge, [newIds.get(edge.from), newIds.get(edge.to)]);
  const newEnds = (edge: Edge): unknown[] => ordered(edge, [edge.from, edge.to]);
  // An end that the model does not list keeps its id.
  const listed = new Set([...before.nodes, ...before.groups].map(({ id }) => id));
  for (const id of before.edges.flatMap(({ from, to }) => [from, to])) if (!listed.has(id)) newIds.set(id, id);
  const edges = new Pairing(before.edges, after.edges)
    .byKey(
      (edge) => [oldEnds(edge), edge.label],
      (edge) => [newEnds(edge), edge.label],
    )
    .byKey(oldEnds, newEnds);

  const names = { before: namer(before), after: namer(after) };
  const route = ({ from, to, directed }: Edge, side: 'before' | 'after'): string =>
    `edge ${names[side](from)} ${directed === false ? '—' : '→'} ${names[side](to)}`;
  const nodeEdits = (pairing: Pairing<Node>, noun: string): Edit[] =>
    editsOf(
      pairing,
      ({ id }, side) => `${noun} ${names[side](id)}`,
      () => noun,
    );
  return [
    ...nodeEdits(groups, 'group'),
    ...nodeEdits(nodes, 'node'),
    ...editsOf(
      edges,
      (edge, side) => route(edge, side) + (edge.label ? `, labelled ${quote(edge.label)}` : ''),
      (edge) => `${route(edge, 'after')}, from`,
    ),
  ];
}
