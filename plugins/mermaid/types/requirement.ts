import { requirement } from '@mermaid-js/diagram-requirement';
import { defineType } from '../diagram-type.ts';
import { sharedAdapter } from '../graph/shared-layout.ts';
import { edge, given, part, stylesBy, words } from '../parts.ts';

export default defineType(requirement, {
  kind: 'Requirement diagram',
  isPlain: true,
  layout: sharedAdapter({
    section: 'requirement',
    wrapsNodes: false,
    nodeOf: () => ({ outline: 'table' }),
    edgeAt(laid, i) {
      const { marker, markerAt, dashed } = laid.requirement!.relations[i]!;
      return { style: `${marker} ${markerAt} ${dashed}` };
    },
  }),
  read({ requirements, elements, relations, classes }) {
    const stylesOf = stylesBy(classes);
    const facts = [
      ...requirements.map(({ kind: type, requirementId: id, text, risk, verifyMethod: verification }) => ({
        type,
        id,
        text: words(text),
        risk,
        verification,
      })),
      ...elements.map(({ type, docRef }) => ({ type, document: docRef })),
    ];
    return {
      nodes: [...requirements, ...elements].map((one, i) => ({
        ...part(one, one.name),
        label: one.name,
        facts: given(facts[i]!),
        style: given(stylesOf(one)),
      })),
      edges: relations.map((link) => ({ ...edge(link, link.src, link.dst), label: link.kind, facts: {}, style: {} })),
    };
  },
});
