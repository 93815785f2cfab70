import { wardley } from '@mermaid-js/diagram-wardley';
import { defineType } from '../diagram-type.ts';
import { edge, given, part } from '../parts.ts';
import { backdrop } from '../restyle.ts';

export default defineType(wardley, {
  kind: 'Wardley map',
  config: { 'wardley-beta': { width: 720, height: 520, labelFontSize: 11 } },
  colors: ({ grid }) => ({ wardley: { gridColor: grid } }),
  rules: { 'wardley-background': backdrop },
  read: ({ nodes, links }) => ({
    nodes: nodes.map((node) => ({
      ...part(node),
      label: node.label,
      style: given({ evolution: node.x, visibility: node.y }),
    })),
    edges: links.map((link) => edge(link, link.source, link.target)),
  }),
});
