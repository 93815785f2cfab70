// The types that have nodes and edges.
import type { DrawingNode, Facts } from '../../../src/plugin.ts';
import { FLOWCHARTS } from '../kinds.ts';
import {
  edge,
  flatten,
  given,
  heads,
  item,
  ownerIn,
  part,
  stylesBy,
  words,
  type Parsed,
  type Reader,
} from './parts.ts';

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

/** Mermaid's `arrow_point` and `double_arrow_point` are both an "arrow". */
function headOf(type = ''): string {
  const head = type.replace(/^(double_)?arrow_/, '').replace('point', 'arrow');
  return head === 'open' ? '' : head;
}

const flowchart: Reader = ({ vertices, edges, subgraphs, flows, classes, tooltips = [], defaultStyle }) => {
  const groups: Parsed[] = subgraphs ?? flows;
  const owner = ownerIn(groups, 'nodes');
  const stylesOf = stylesBy(classes);
  const tips = new Map<string, string>(tooltips);
  return {
    nodes: vertices.map((node: Parsed) => ({
      ...part(node, node.id, owner(node.id)),
      role: SHAPE_ROLES[node.type],
      link: node.link,
      style: given({
        shape: node.type ?? 'square',
        icon: node.icon,
        image: node.img,
        tooltip: tips.get(node.id),
        ...stylesOf(node),
      }),
    })),
    edges: edges
      .filter((link: Parsed) => link.stroke !== 'invisible')
      .map((link: Parsed) => ({
        ...edge(link, link.start, link.end, link.type !== 'arrow_open'),
        style: given({
          'start arrowhead': link.type?.startsWith('double') && headOf(link.type),
          arrowhead: headOf(link.type),
          line: link.stroke === 'normal' ? 'solid' : link.stroke,
          length: link.length,
          animation: link.animation ?? link.animate,
          ...stylesOf({ styles: link.style ?? defaultStyle }),
        }),
      })),
    groups: groups.map((group) => ({
      ...part(group, group.id, owner(group.id)),
      style: given({ direction: group.dir, ...stylesOf(group) }),
    })),
  };
};

const c4Style = (one: Parsed): Facts =>
  given({
    kind: one.kind ?? one.nodeKind,
    tags: one.tags,
    fill: one.bgColor,
    'text colour': one.fontColor ?? one.textColor,
    'line colour': one.borderColor ?? one.lineColor,
  });

const C4_HEADS: Record<string, Facts> = {
  rel_b: { kind: 'rel', ...heads('arrow', false) },
  birel: { kind: 'rel', ...heads('arrow', 'arrow') },
};

const c4Facts = (one: Parsed): Facts =>
  given({ technology: words(one.techn ?? one.technology), description: words(one.descr ?? one.description) });

const CLASSIFIERS: Record<string, string> = { $: ' (static)', '*': ' (abstract)' };

function memberOf({ kind, visibility, name, parameters, returnType, classifier }: Parsed): string {
  const call = kind === 'method' ? `(${parameters}) ${returnType}` : '';
  const typed = words(visibility + name + call).replace(/~([^~]+)~/g, '<$1>');
  return typed + (CLASSIFIERS[classifier] ?? '');
}

const CARDINALITIES: Record<string, string> = {
  onlyOne: '1',
  zeroOrOne: '0..1',
  zeroOrMore: '0..*',
  oneOrMore: '1..*',
};

const attributeOf = ({ type, name, keys, comment }: Parsed): string =>
  words(`${type} ${name} ${keys.join(', ')} ${comment && `"${comment}"`}`);

/** Such as `point` or `reversedCircle`. */
function useCaseHeads(type: string): Facts {
  const head = type !== 'line' && type.replace('reversed', '').toLowerCase().replace('point', 'arrow');
  return type.startsWith('reversed') ? heads(head, false) : heads(false, head);
}

export const GRAPHS: Record<string, Reader> = {
  ...Object.fromEntries(FLOWCHARTS.map((type) => [type, flowchart])),
  c4({ elements, boundaries, relations }) {
    const named = (one: Parsed) => ({
      ...part(one, one.alias, boundaries[one.parent]?.alias),
      label: one.label,
      link: one.link,
      facts: c4Facts(one),
      style: c4Style(one),
    });
    return {
      nodes: elements.map(named),
      edges: relations.map((link: Parsed) => ({
        ...edge(link, link.from, link.to),
        // Relations between the same two elements share their drawn texts.
        label: words(link.label + (link.techn ? ` [${link.techn}]` : '')),
        facts: given({ description: words(link.descr) }),
        style: { ...c4Style(link), ...C4_HEADS[link.kind] },
      })),
      groups: boundaries.map(named),
    };
  },
  c4beta({ elements, relations }) {
    const named = (one: Parsed) => ({ ...part(one, one.id, one.parent), label: one.name, facts: c4Facts(one) });
    return {
      nodes: elements.filter((one: Parsed) => !one.boundary).map(named),
      edges: relations.map((link: Parsed) => ({
        ...edge(link, link.from, link.to, link.end !== 'none'),
        style: { ...heads(link.start, link.end), ...given({ tags: link.tags }) },
      })),
      groups: elements.filter((one: Parsed) => one.boundary).map(named),
    };
  },
  stateDiagram({ states, regions, transitions, notes, classes, links }) {
    const composites = new Map<string, string>(regions.map((region: Parsed) => [region.id, region.parent]));
    const stylesOf = stylesBy(classes);
    const placed = (state: Parsed) => ({
      ...part(state, state.id, composites.get(state.parent) ?? state.parent),
      link: links.find(({ id }: Parsed) => id === state.id)?.url,
      facts: given({ description: state.descriptions.slice(1).map(words) }),
      style: given({ kind: state.kind, direction: state.dir, ...stylesOf(state) }),
    });
    const isComposite = (state: Parsed) => state.kind === 'composite';
    return {
      nodes: states
        .filter((state: Parsed) => !isComposite(state))
        .map((state: Parsed) => ({ ...placed(state), role: SHAPE_ROLES[state.kind] })),
      edges: transitions.map((transition: Parsed) => edge(transition, transition.from, transition.to)),
      groups: states.filter(isComposite).map(placed),
      items: notes.map((note: Parsed) => ({
        ...item('note', note, note.text),
        facts: { state: note.target },
        style: { side: note.side },
      })),
    };
  },
  classDiagram({ classes, interfaces, relations, namespaces, notes, styleClasses }) {
    const stylesOf = stylesBy(styleClasses);
    return {
      nodes: [...classes, ...interfaces].map(({ attributes = [], methods = [], ...one }) => ({
        ...part(one, one.id, one.parent),
        label: one.label,
        link: one.link,
        facts: given({
          'type parameter': words(one.type),
          annotations: one.annotations,
          members: [...attributes, ...methods].map(memberOf),
        }),
        style: given({ tooltip: one.tooltip, ...stylesOf(one) }),
      })),
      edges: relations.map(({ start, end, ...relation }: Parsed) => ({
        ...edge(relation, start.id, end.id, end.type !== 'none'),
        label: relation.label?.trim() ?? '',
        facts: given({ 'start multiplicity': start.multiplicity, 'end multiplicity': end.multiplicity }),
        style: { ...heads(start.type, end.type), line: relation.line },
      })),
      groups: namespaces.map((one: Parsed) => part(one, one.id, one.parent)),
      items: notes.map((note: Parsed) => ({ ...item('note', note, note.text), facts: given({ class: note.class }) })),
    };
  },
  er({ entities, relationships, subgraphs, classes }) {
    const owner = ownerIn(subgraphs, 'members', 'name');
    const stylesOf = stylesBy(classes);
    const named = (one: Parsed) => ({ ...part(one, one.name, owner(one.name)), style: given(stylesOf(one)) });
    return {
      nodes: entities.map((entity: Parsed) => ({
        ...named(entity),
        label: entity.alias || entity.name,
        facts: given({ attributes: entity.attributes.map(attributeOf) }),
      })),
      edges: relationships.map(({ from, to, ...link }: Parsed) => ({
        ...edge(link, from.name, to.name),
        facts: given({
          'start cardinality': CARDINALITIES[from.cardinality],
          'end cardinality': CARDINALITIES[to.cardinality],
        }),
        style: { line: link.identifying ? 'solid' : 'dashed' },
      })),
      groups: subgraphs.map(named),
    };
  },
  requirement({ requirements, elements, relations, classes }) {
    const stylesOf = stylesBy(classes);
    return {
      nodes: [...requirements, ...elements].map((one) => ({
        ...part(one, one.name),
        label: one.name,
        facts: given({
          type: one.kind ?? one.type,
          id: one.requirementId,
          text: words(one.text),
          risk: one.risk,
          verification: one.verifyMethod,
          document: one.docRef,
        }),
        style: given(stylesOf(one)),
      })),
      edges: relations.map((link: Parsed) => ({
        ...edge(link, link.src, link.dst),
        label: link.kind,
        facts: {},
        style: {},
      })),
    };
  },
  block({ blocks, edges, classDefs, columns }) {
    const all = flatten(blocks);
    const owners = new Map(all.flatMap((block) => (block.children ?? []).map(({ id }: Parsed) => [id, block.id])));
    const stylesOf = stylesBy(classDefs);
    const placed = (block: Parsed) => ({
      ...part(block, block.id, owners.get(block.id) as string | undefined),
      style: given({ shape: block.type, width: block.span, columns: block.columns, ...stylesOf(block) }),
    });
    return {
      nodes: all.filter((block) => !block.children?.length).map(placed),
      edges: edges.map((link: Parsed) => ({
        ...edge(link, link.start, link.end),
        style: given({
          ...heads(headOf(link.arrowTypeStart), headOf(link.arrowTypeEnd)),
          line: link.pattern,
          thickness: link.thickness,
        }),
      })),
      groups: all.filter((block) => block.children?.length).map(placed),
      style: { columns },
    };
  },
  architecture({ services, junctions, edges, groups }) {
    const placed = (one: Parsed) => ({ ...part(one, one.id, one.in), style: given({ icon: one.icon }) });
    return {
      nodes: [...services, ...junctions].map(placed),
      edges: edges.map((link: Parsed) => ({
        ...edge(link, link.lhsId, link.rhsId, link.rhsInto),
        style: given({
          'start side': link.lhsDir,
          'end side': link.rhsDir,
          'start at its group': link.lhsGroup,
          'end at its group': link.rhsGroup,
          ...heads(link.lhsInto && 'arrow', link.rhsInto && 'arrow'),
        }),
      })),
      groups: groups.map(placed),
    };
  },
  usecase: ({ actors, useCases, jsonTables, relationships, boundaries }) => ({
    nodes: [...actors, ...useCases, ...jsonTables].map((one) => part(one, one.id, one.parentId)),
    edges: relationships.map((link: Parsed) => ({
      ...edge(link, link.source, link.target, link.arrowType !== 'line'),
      style: { kind: link.type, ...useCaseHeads(link.arrowType) },
    })),
    groups: boundaries.map((one: Parsed) => part(one)),
  }),
  // Ids may repeat in a mind map, so its nodes go by their place in the syntax tree.
  mindmap: ({ nodes }) => ({
    nodes: nodes.map((node: Parsed) => ({
      ...part(node, node.ast),
      style: given({ shape: node.shape, icon: node.icon?.text, classes: node.classes }),
    })),
    edges: nodes
      .filter((node: Parsed) => nodes[node.parent])
      .map((node: Parsed) => ({
        ...edge(node, nodes[node.parent].ast, node.ast),
        drawnAs: `edge:${node.ast}`,
        style: {},
      })),
  }),
  gitGraph: ({ commits, branches }) => ({
    nodes: commits.map((commit: Parsed) => ({
      ...part(commit),
      label: commit.id,
      facts: given({ branch: commit.branch, tags: commit.tags }),
      style: { type: (commit.customType ?? commit.type).toLowerCase() },
    })),
    edges: commits.flatMap((commit: Parsed) =>
      commit.parents.map((parent: string) => ({
        ...edge(commit, parent, commit.id),
        drawnAs: `${parent}>${commit.id}`,
        style: {},
      })),
    ),
    items: branches.map((branch: Parsed) => ({
      ...item('branch', { ast: branch.astId ?? branch.name }, branch.name),
      style: given({ order: branch.order }),
    })),
  }),
  sankey({ nodes, links }) {
    const idOf = (end: string | number) => (typeof end === 'number' ? nodes[end].id : end);
    // Totals and colours follow from the links.
    const derived = { facts: {}, style: {} };
    return {
      nodes: nodes.map((node: Parsed) => ({ ...part(node), label: node.id, ...derived })),
      edges: links.map((link: Parsed) => ({
        ...edge(link, idOf(link.source), idOf(link.target)),
        label: String(link.value),
        ...derived,
      })),
      items: [],
    };
  },
  wardley: ({ nodes, links }) => ({
    nodes: nodes.map((node: Parsed) => ({
      ...part(node),
      label: node.label,
      style: given({ evolution: node.x, visibility: node.y }),
    })),
    edges: links.map((link: Parsed) => edge(link, link.source, link.target)),
  }),
};
