import { railroad } from '@mermaid-js/diagram-railroad';
import { defineType } from '../diagram-type.ts';

export default defineType(railroad, { kind: 'Syntax diagram' });
