import type { c4 } from '@mermaid-js/diagram-c4';
import { stage } from '../addons/stage.ts';
import { assertFits } from '../fit.ts';
import { withLabels } from '../labels.ts';
import { wrapped } from '../wrap-label.ts';
import type { AdapterOf } from './adapter.ts';

export const adapt: AdapterOf<typeof c4> = (model, context, layOut) => {
  const { squeeze } = stage();
  if (!squeeze) return layOut(model, context);
  const wrapping = withLabels(context, (raw, { size }) =>
    raw === model.title ? wrapped(raw, size, squeeze.width - 32) : raw,
  );
  const { shapeInRow = 4, boundaryInRow = 2 } = model as { shapeInRow?: number; boundaryInRow?: number };
  const grids = squeeze.rearranges
    ? [[shapeInRow, 1], [3, 1], [2, 1], ...(squeeze.mayTurn && squeeze.level > 1 ? [[1, 1]] : [])]
    : [[shapeInRow, boundaryInRow]];
  let layout;
  for (const [shapes, boundaries] of grids) {
    layout = layOut({ ...model, shapeInRow: Math.min(shapeInRow, shapes!), boundaryInRow: boundaries }, wrapping);
    if (layout.bounds.width <= squeeze.width) return layout;
  }
  assertFits(layout!.bounds.width, squeeze);
  return layout!;
};
