// Mermaid's boxes have one width. For a narrower layout, text is wrapped earlier and everything else is scaled across.
import type { timeline } from '@mermaid-js/diagram-timeline';
import { stage } from '../addons/stage.ts';
import { assertFits, byLevel } from '../fit.ts';
import { withLabels } from '../labels.ts';
import { wrapped } from '../wrap-label.ts';
import type { AdapterOf } from './adapter.ts';

/** Where words are too long for this, a later try scales less. */
const MIN_SCALE = 0.5;
const PADDING = 6;
/** Its text is bold, which is about this much wider. */
const BOLD_WIDTH = 1.08;

export const adapt: AdapterOf<typeof timeline> = (given, context, layOut) => {
  const { squeeze } = stage();
  const plain = layOut(given, context);
  if (!squeeze) return plain;
  const turns = squeeze.mayTurn && plain.bounds.width * MIN_SCALE > squeeze.width;
  const model = turns ? ({ ...given, direction: 'TD' } as const) : given;
  const { bounds } = turns ? layOut(model, context) : plain;
  const scale = Math.min(1, Math.max(byLevel(squeeze, MIN_SCALE, 0.64), (squeeze.width - 2) / bounds.width));
  const wrapping = withLabels(context, (raw, { size }, _measurer, { maxWidth }) =>
    wrapped(
      raw,
      size,
      maxWidth === Infinity ? squeeze.width - 32 : ((maxWidth + 16) * scale - 2 * PADDING) / BOLD_WIDTH,
    ),
  );
  const layout = layOut(model, wrapping);
  const { sections, periods, connectors, axis, title } = layout;
  const boxes = [...sections, ...periods, ...periods.flatMap(({ events }) => events)];
  for (const box of [...boxes, ...sections.map(({ band }) => band), layout.bounds])
    Object.assign(box, { x: box.x * scale, width: box.width * scale });
  for (const line of [axis, ...connectors]) {
    const shift = line.x2 * (scale - 1);
    for (const point of Object.values(line.arrow)) point.x += shift;
    Object.assign(line, { x1: line.x1 * scale, x2: line.x2 * scale });
  }
  if (title) title.x = layout.bounds.x + (layout.bounds.width - title.width) / 2;
  // A word that is wider than its box rules the layout out.
  const spills = boxes.some(({ label, width }) => label.width > width - 2);
  assertFits(spills ? Infinity : layout.bounds.width, { ...squeeze, mustFit: squeeze.mustFit || spills });
  return layout;
};
