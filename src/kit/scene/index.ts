// `inkfence/scene`: the graph scene, for languages. Import it from `draw`, as it is not small.
export { drawScene } from './draw.ts';
export { drawFittedScene } from './fit.ts';
export { drawLine } from './edges.ts';

export { runElk } from './elk.ts';
export { lookOfKind, NODE_KINDS, type EdgeLook, type NodeKind } from './kinds.ts';
export type { End } from './free-route.ts';
export { findCycle, ranksOf } from './ranks.ts';
export { createRouter, type Router } from './router.ts';
export { checkIds, freeId, unknownId } from './ids.ts';
export { ARROWHEADS, SHAPES } from './types.ts';
export type { Direction, LegendEntry, NodeLook, Scene, SceneEdge, SceneGroup, SceneNode } from './types.ts';
