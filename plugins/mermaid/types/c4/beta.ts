import { c4 } from '@mermaid-js/diagram-c4';
import { defineType } from '../../diagram-type.ts';
import { edge, given, heads, part, words } from '../../parts.ts';
import { uncrossed } from '../../restyle.ts';
import { adapt } from './layout.ts';

export default defineType(c4, {
  kind: 'C4 diagram',
  config: { c4: { diagramMarginX: 8 } },
  colors: (palette, strong) => ({
    c4PersonColor: palette.text,
    c4PersonBorder: palette.line,
    c4SoftwareSystemColor: strong[0],
    c4SoftwareSystemBorder: strong[0],
    c4ContainerColor: strong[1],
    c4ContainerBorder: strong[1],
    c4ComponentColor: strong[2],
    c4ComponentBorder: strong[2],
  }),
  layout: adapt,
  rules: { 'c4-boundary-label': uncrossed, 'c4-boundary-type': uncrossed, 'c4-boundary-descr': uncrossed },
  read(model) {
    if ('boundaries' in model) return {};
    const { elements, relations } = model;
    const named = (one: (typeof elements)[number]) => ({
      ...part(one, one.id, one.parent),
      label: one.name,
      facts: given({ technology: words(one.technology), description: words(one.description) }),
    });
    return {
      nodes: elements.filter((one) => !one.boundary).map(named),
      edges: relations.map((link) => ({
        ...edge(link, link.from, link.to, link.end !== 'none'),
        style: { ...heads(link.start, link.end), ...given({ tags: link.tags }) },
      })),
      groups: elements.filter((one) => one.boundary).map(named),
    };
  },
});
