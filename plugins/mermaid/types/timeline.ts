import type { timeline } from '@mermaid-js/diagram-timeline';
import { stage } from '../addons/stage.ts';
import type { AdapterOf } from './adapter.ts';

export const adapt: AdapterOf<typeof timeline> = (model, context, layOut) =>
  layOut(stage().squeeze?.mayTurn ? { ...model, direction: 'TD' } : model, context);
