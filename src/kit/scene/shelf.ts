import type { Box } from '../../svg/geometry.ts';
import type { Size, Sizes } from './types.ts';

const LOOSE_GAP = 16;

export interface Shelf extends Size {
  boxes: Map<string, Box>;
}

/** Nodes with no edge would make one long layer, so they are set in rows, as one block. */
export function shelve(ids: string[], sizes: Sizes, maxWidth: number): Shelf {
  const width = Math.max(...ids.map((id) => sizes.nodes.get(id)!.width));
  const height = Math.max(...ids.map((id) => sizes.nodes.get(id)!.height));
  const rows = Math.ceil(ids.length / Math.max(1, Math.floor((maxWidth + LOOSE_GAP) / (width + LOOSE_GAP))));
  const columns = Math.ceil(ids.length / rows);
  const boxes = ids.map((id, i): [string, Box] => {
    const own = sizes.nodes.get(id)!.height;
    const y = Math.floor(i / columns) * (height + LOOSE_GAP) + (height - own) / 2;
    return [id, { x: (i % columns) * (width + LOOSE_GAP), y, width, height: own }];
  });
  return {
    boxes: new Map(boxes),
    width: columns * (width + LOOSE_GAP) - LOOSE_GAP,
    height: rows * (height + LOOSE_GAP) - LOOSE_GAP,
  };
}
