import type { state } from '@mermaid-js/diagram-state';
import type { Box } from '../../../src/plugin.ts';
import { dividersOf } from '../graph/dividers.ts';
import { crossedGroups } from '../graph/model.ts';
import { shapedType } from '../graph/shapes.ts';
import { sharedAdapter } from '../graph/shared-layout.ts';
import type { AdapterOf, LayoutOf } from './adapter.ts';

/** In px: the title of a composite state has a line under it. */
const TITLE_RULE = 8;

const layOutStates: AdapterOf<typeof state> = sharedAdapter({
  section: 'state',
  wrapsNodes: true,
  ...shapedType<LayoutOf<typeof state>>((laid) => laid.state!),
  edgeAt({ state: prepared }, i) {
    const { note, source, target } = prepared!.edges[i]!;
    if (!note) return { style: 'transition' };
    const isLeft = prepared!.nodes.some(({ id, shape }) => id === source && shape === 'note' && id !== target);
    return { noteSide: isLeft ? 'left' : 'right', isReversed: isLeft, isWeak: true, ends: [undefined, undefined] };
  },
  groupsOf({ state: prepared }, graph) {
    const crossed = crossedGroups(graph);
    return prepared!.groups.map(({ id, state: own }) => {
      // Mermaid gives every composite a direction, whether the author wrote one or not.
      const isImplied = !own?.dir;
      return {
        headroom: TITLE_RULE,
        isDirectionImplied: isImplied,
        ...(isImplied && crossed.has(id) && { direction: undefined }),
      };
    });
  },
});

/** Gives dividers to each composite whose regions Mermaid has left without any. */
function withDividers(laid: LayoutOf<typeof state>): LayoutOf<typeof state> {
  const { dividers = [], groups, state: prepared } = laid;
  const boxOf = (id: string): Box => {
    const { x, y, width, height } = groups.get(id)!;
    return { x: x - width / 2, y: y - height / 2, width, height };
  };
  const added = prepared!.graph.groups.flatMap(({ id: composite, padding, title }) => {
    const regions = prepared!.regions.get(composite);
    if (!regions || dividers.some((divider) => divider.composite === composite)) return [];
    const [frame, head] = [boxOf(composite), padding.top + (title?.height ?? 0)];
    const body = { ...frame, y: frame.y + head, height: frame.height - head };
    return dividersOf(regions.map(boxOf), body).map((divider) => ({ ...divider, composite }));
  });
  return { ...laid, dividers: [...dividers, ...added] };
}

export const adapt: AdapterOf<typeof state> = (model, context, layOut) =>
  withDividers(layOutStates(model, context, layOut));
