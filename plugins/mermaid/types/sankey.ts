import type { sankey } from '@mermaid-js/diagram-sankey';
import { unescape } from '../escapes.ts';
import type { AdapterOf } from './adapter.ts';

export const adapt: AdapterOf<typeof sankey> = (model, context, layOut) =>
  layOut(
    JSON.parse(JSON.stringify(model), (_key, value) => (typeof value === 'string' ? unescape(value) : value)),
    context,
  );
