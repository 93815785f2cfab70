import type { journey } from '@mermaid-js/diagram-journey';
import { stage } from '../addons/stage.ts';
import { withConfig, type AdapterOf } from './adapter.ts';

/** Narrower boxes hold more lines, which must stay clear of the dots at their top. */
const NARROW_HEIGHT = 66;

export const adapt: AdapterOf<typeof journey> = (model, context, layOut) =>
  layOut(model, stage().squeeze ? withConfig(context, 'journey', { height: NARROW_HEIGHT }) : context);
