import { json } from '@mermaid-js/diagram-json';
import { allAlike } from '../colors.ts';
import { defineType } from '../diagram-type.ts';

export default defineType(json, {
  kind: 'JSON diagram',
  colors: (palette) => allAlike(palette.node, palette['node-border']),
});
