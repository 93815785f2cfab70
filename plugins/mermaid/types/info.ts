import { info } from '@mermaid-js/diagram-info';
import { defineType } from '../diagram-type.ts';

export default defineType(info, { kind: 'Mermaid version' });
