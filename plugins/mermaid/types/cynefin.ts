import { cynefin } from '@mermaid-js/diagram-cynefin';
import { defineType } from '../diagram-type.ts';

export default defineType(cynefin, {
  kind: 'Cynefin diagram',
  config: { cynefin: { width: 680, height: 500, padding: 16 } },
});
