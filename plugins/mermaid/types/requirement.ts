import type { requirement } from '@mermaid-js/diagram-requirement';
import { sharedAdapter } from '../graph/shared-layout.ts';
import type { AdapterOf } from './adapter.ts';

export const adapt: AdapterOf<typeof requirement> = sharedAdapter({
  section: 'requirement',
  wrapsNodes: false,
  nodeOf: () => ({ outline: 'table' }),
  edgeAt(laid, i) {
    const { marker, markerAt, dashed } = laid.requirement!.relations[i]!;
    return { style: `${marker} ${markerAt} ${dashed}` };
  },
});
