// A scene as a graph for the shared layout.
import {
  isHub,
  type Density,
  type LayoutEdge,
  type LayoutGraph,
  type LayoutNode,
  type Measures,
} from '../../layout/index.ts';
import { isTree } from './tree.ts';
import { twinsOf } from './twins.ts';
import type { Direction, Scene, SceneEdge, SceneNode } from './types.ts';

/** A chain of fewer nodes is no taller than a screen. */
const MIN_TO_WIND = 6;
/** In px. */
const ARROWHEAD = { length: 10, width: 9 };
const SMALLEST_TEXT = 12;

function nodeOf({ id, group, shape, noteOn, isSlim, width, height }: SceneNode): LayoutNode {
  const isFixed = noteOn !== undefined || (width ?? height) !== undefined;
  const outline = shape === 'diamond' ? 'diamond' : isFixed ? 'fixed' : isSlim ? 'table' : 'box';
  return { id, parent: group, outline, isBus: shape === 'tube' };
}

function edgeOf(edge: SceneEdge, isNote: boolean, isReversed: boolean): LayoutEdge {
  const { from, to, label, kind, dash, stroke, width, emphasis, arrowhead = 'arrow', startArrowhead = 'none' } = edge;
  const [start, end] = [startArrowhead, arrowhead].map((head) => (head === 'none' ? undefined : ARROWHEAD));
  return {
    ...(isReversed ? { from: to, to: from, ends: [end, start] } : { from, to, ends: [start, end] }),
    // A trunk with heads at both ends would suggest that its branches are joined.
    style: start && end ? undefined : [kind, dash, stroke, width, emphasis, arrowhead, startArrowhead].join(),
    isWeak: (dash ?? 'solid') !== 'solid',
    isPreferred: label?.toLowerCase() === 'yes',
    noteSide: isNote ? 'any' : undefined,
  };
}

function isChain({ nodes, edges }: Scene): boolean {
  const [starts, ends] = [new Set(edges.map(({ from }) => from)), new Set(edges.map(({ to }) => to))];
  const isOnce = starts.size === edges.length && ends.size === edges.length;
  return isOnce && edges.length === nodes.length - 1 && new Set([...starts, ...ends]).size === nodes.length;
}

function directionOf(scene: Scene): Direction | undefined {
  const { layout = 'zones', direction, rows, columns, groups, startsEarly } = scene;
  if (rows) return direction === 'BT' ? direction : 'TB';
  if (columns) return direction === 'RL' ? direction : 'LR';
  const mayWind =
    layout === 'path' || (layout === 'zones' && !groups?.length && !startsEarly && scene.nodes.length >= MIN_TO_WIND);
  // A chain uses the column's width, in rows if need be.
  return direction ?? (layout === 'snake' || (mayWind && isChain(scene)) ? 'LR' : undefined);
}

/** `whole` is the scene with its notes. `isReversed` says that the edges point at the root of a tree, and so run backwards. */
export function graphOf(
  scene: Scene,
  whole: Scene,
  { fontSize, scrolls }: { fontSize: number; scrolls: boolean },
  measure: (density: Density) => Measures,
): { graph: LayoutGraph; isReversed: boolean } {
  const { layout = 'zones', groups = [], rows, columns, startsEarly, prefersWide } = scene;
  const flipped = scene.edges.map(({ from, to }) => ({ from: to, to: from }));
  const isReversed = layout === 'tree' && isTree({ nodes: scene.nodes, edges: flipped });
  const twins = twinsOf(scene);
  const graph: LayoutGraph = {
    nodes: whole.nodes.map(nodeOf),
    edges: whole.edges.map((edge, i) => edgeOf(edge, i >= scene.edges.length, isReversed && i < scene.edges.length)),
    groups: groups.map(({ id, group }) => ({ id, parent: group, twin: twins.get(id) })),
    direction: directionOf(scene),
    usualDirection: layout === 'tree' ? 'TB' : undefined,
    rows: rows ?? columns,
    startsEarly,
    prefersWide,
    hasOneDensity: true,
    measure,
    textSize: { main: fontSize, smallest: Math.min(fontSize - 2, SMALLEST_TEXT) },
    gaps: { node: scene.nodeSep, rank: scene.rankSep },
  };
  const isOpen =
    layout === 'zones' &&
    !graph.direction &&
    groups.length === 0 &&
    !startsEarly &&
    whole.nodes.length === scene.nodes.length;
  const own =
    layout === 'layered' || (scene.direction && (layout === 'path' || (layout === 'zones' && scrolls)))
      ? 'layers'
      : ['zones', 'tree', 'path'].includes(layout)
        ? undefined
        : layout;
  const pattern = graph.rows ? undefined : isOpen && scene.nodes.length > 0 && isHub(graph) ? 'hub' : own;
  return { graph: { ...graph, pattern: pattern as LayoutGraph['pattern'] }, isReversed };
}
