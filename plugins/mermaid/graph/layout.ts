// Stands between each graph-like type and Mermaid's layout engine.
import type { RenderContext } from '@mermaid-js/core';
import { stage } from '../addons/stage.ts';
import { placeEndLabels } from './end-labels.ts';
import { separateFans } from './fans.ts';
import { narrowLayout } from './narrow.ts';

export function withGraphLayout(context: RenderContext): RenderContext {
  return {
    ...context,
    layout(graph) {
      const { type, squeeze } = stage();
      const engine: typeof context.layout = (one) =>
        type === 'architecture' ? separateFans(one, context.layout) : context.layout(one);
      return placeEndLabels(graph, squeeze ? narrowLayout(graph, engine, squeeze) : engine(graph));
    },
  };
}
