// `inkfence/scene`: the graph scene, for languages. Import it from `draw`, as it is not small.
export { drawFittedScene, drawScene } from './draw.ts';
export { drawLine } from './edges.ts';

export { layOutGraph } from '../../layout/index.ts';
export type { GraphLayout, LayoutGraph, LayoutRoom } from '../../layout/index.ts';
export { runElk } from '../../layout/elk.ts';
export { lookOfKind, NODE_KINDS, type EdgeLook, type NodeKind } from './kinds.ts';
export type { End } from './free-route.ts';
export { findCycle, ranksOf } from '../../layout/patterns/ranks.ts';
export { createRouter, type Router } from './router.ts';
export { checkIds, freeId, unknownId } from './ids.ts';
export { ARROWHEADS, SHAPES } from './types.ts';
export type { Direction, LegendEntry, NodeLook, Scene, SceneEdge, SceneGroup, SceneNode } from './types.ts';
