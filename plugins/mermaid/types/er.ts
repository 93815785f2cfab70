import type { er } from '@mermaid-js/diagram-er';
import { sharedAdapter } from '../graph/shared-layout.ts';
import type { AdapterOf } from './adapter.ts';

/** In px: the largest cardinality mark, a crow's foot with a ring. */
const MARK = { length: 30, width: 18 };

export const adapt: AdapterOf<typeof er> = sharedAdapter({
  section: 'er',
  wrapsNodes: false,
  maxima: { entityPadding: [Infinity, Infinity, 8, 6], minEntityWidth: [Infinity, Infinity, 60, 60] },
  nodeOf: () => ({ outline: 'table' }),
  // Each relationship has cardinalities of its own, so none share a trunk.
  edgeAt: () => ({ ends: [MARK, MARK] }),
});
