import { er } from '@mermaid-js/diagram-er';
import { defineType } from '../diagram-type.ts';
import { sharedAdapter } from '../graph/shared-layout.ts';
import { edge, given, ownersOf, part, stylesBy, words } from '../parts.ts';

/** In px: the largest cardinality mark, a crow's foot with a ring. */
const MARK = { length: 30, width: 18 };

const CARDINALITIES: Record<string, string> = {
  onlyOne: '1',
  zeroOrOne: '0..1',
  zeroOrMore: '0..*',
  oneOrMore: '1..*',
};

export default defineType(er, {
  kind: 'Entity relationship diagram',
  config: { er: { nodeSpacing: 56, rankSpacing: 88, diagramPadding: 8, entityPadding: 10, minEntityHeight: 44 } },
  isPlain: true,
  layout: sharedAdapter({
    section: 'er',
    wrapsNodes: false,
    maxima: { entityPadding: [Infinity, Infinity, 8, 6], minEntityWidth: [Infinity, Infinity, 60, 60] },
    nodeOf: () => ({ outline: 'table' }),
    // Each relationship has cardinalities of its own, so none share a trunk.
    edgeAt: () => ({ ends: [MARK, MARK] }),
  }),
  read({ entities, relationships, subgraphs, classes }) {
    const owners = ownersOf(subgraphs.map(({ name, members }) => [name, members]));
    const stylesOf = stylesBy(classes);
    const named = (one: (typeof entities | typeof subgraphs)[number]) => ({
      ...part(one, one.name, owners.get(one.name)),
      style: given(stylesOf(one)),
    });
    return {
      nodes: entities.map((entity) => ({
        ...named(entity),
        label: entity.alias || entity.name,
        facts: given({
          attributes: entity.attributes.map(({ type, name, keys, comment }) =>
            words(`${type} ${name} ${keys.join(', ')} ${comment && `"${comment}"`}`),
          ),
        }),
      })),
      edges: relationships.map(({ from, to, ...link }) => ({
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
  wrongArrows: [/-+>|=+>|[–—→⟶]+>?/g, 'Write how many stand at each end: `A ||--o{ B : has`.'],
});
