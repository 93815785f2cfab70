import { ishikawa } from '@mermaid-js/diagram-ishikawa';
import { defineType } from '../diagram-type.ts';

export default defineType(ishikawa, { kind: 'Cause and effect diagram' });
