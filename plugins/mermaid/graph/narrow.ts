import type { Squeeze } from '../addons/stage.ts';
import type { Engine, Graph, Layout } from './model.ts';

export const narrowLayout = (graph: Graph, engine: Engine, _squeeze: Squeeze): Layout => engine(graph);
