import type { classDiagram } from '@mermaid-js/diagram-class';
import { sharedAdapter } from '../graph/shared-layout.ts';
import type { AdapterOf } from './adapter.ts';

export const adapt: AdapterOf<typeof classDiagram> = sharedAdapter({
  section: 'class',
  wrapsNodes: false,
  maxima: { padding: [Infinity, Infinity, 10, 7] },
  nodeOf: (shape) => ({ outline: shape === 'classBox' ? 'table' : 'fixed' }),
  edgeAt(laid, i) {
    const { kind, line, startMarker, endMarker, startLabel, endLabel } = laid.class!.edges[i]!;
    if (kind === 'note') return { noteSide: 'any', isReversed: true, isWeak: true };
    // Each multiplicity needs an end of its own.
    const mayShare = !startLabel && !endLabel && (startMarker === 'none' || endMarker === 'none');
    return { style: mayShare ? `${line} ${startMarker} ${endMarker}` : undefined };
  },
});
