// Finds a narrower layout of a graph: tighter first, and then with parts moved to other rows.
import { stage, type Squeeze } from '../addons/stage.ts';
import { assertFits, byLevel } from '../fit.ts';
import { isAcross, type Engine, type Graph, type Layout } from './model.ts';
import { packed } from './pack.ts';
import { stacked } from './stack.ts';
import { wound } from './wind.ts';

/** Their engines place by sides, lanes or as a tree, and cannot be given other ranks. */
const NOT_RANKED = ['architecture', 'swimlane', 'mindmap'];
/** In px. Turned, a long chain is a thin strip. */
const MAX_STRIP_HEIGHT = 680;

function tightened(graph: Graph, squeeze: Squeeze): Graph {
  const { node, rank, edge } = graph.spacing;
  const hasEndMarks = graph.edges.some(
    ({ startLabel, endLabel, endMarker }) => startLabel ?? endLabel ?? (endMarker?.length ?? 0) > 14,
  );
  const spacing = {
    node: Math.min(node, byLevel(squeeze, 20, 14, 10)),
    // Ranks that lie one below the other cost no width.
    rank: isAcross(graph.direction) ? Math.min(rank, hasEndMarks ? 60 : byLevel(squeeze, 32, 28, 26)) : rank,
    edge: Math.min(edge, byLevel(squeeze, 14, 10)),
  };
  const side = byLevel(squeeze, 14, 10, 8);
  const groups = graph.groups.map(({ padding, ...group }) => ({
    ...group,
    padding: { ...padding, left: Math.min(padding.left, side), right: Math.min(padding.right, side) },
  }));
  return {
    ...graph,
    spacing,
    groups,
    diagramPadding: Math.min(graph.diagramPadding ?? 0, 4),
    availableWidth: undefined,
  };
}

function turned(graph: Graph): Graph {
  const groups = graph.groups.map((group) => ({ ...group, direction: group.direction && ('TB' as const) }));
  return { ...graph, groups, direction: isAcross(graph.direction) ? 'TB' : graph.direction };
}

const narrowest = (layouts: Layout[]): Layout =>
  layouts.reduce((best, one) => (one.width < best.width * 0.97 ? one : best));

/** Keeps the direction. */
function rearranged(graph: Graph, plain: Layout, engine: Engine, width: number): Layout {
  if (plain.width <= width) return plain;
  const arrange = (part: Graph, layout: Layout): Layout =>
    layout.width <= width
      ? layout
      : isAcross(part.direction)
        ? wound(part, layout, width)
        : stacked(part, layout, engine, width);
  return narrowest([plain, packed(graph, engine, arrange, width) ?? arrange(graph, plain)]);
}

function* layoutsOf(given: Graph, engine: Engine, squeeze: Squeeze): Iterable<Layout> {
  const { width, mayTurn, rearranges } = squeeze;
  const { type } = stage();
  const graph = tightened(given, squeeze);
  if (NOT_RANKED.includes(type)) {
    yield engine(graph);
    if (type === 'mindmap' && rearranges) yield engine({ ...graph, twoSided: false });
    return;
  }
  const upright = tightened(turned(given), squeeze);
  const mayChange = mayTurn && [given, ...given.groups].some(({ direction }) => direction && isAcross(direction));
  const plain = engine(graph);
  yield plain;
  const down = mayChange ? engine(upright) : undefined;
  const isStrip = down && down.height > MAX_STRIP_HEIGHT && down.width < width * 0.45;
  if (down && !isStrip) yield down;
  if (!rearranges) return;
  if (down && !isStrip) yield rearranged(upright, down, engine, width);
  yield rearranged(graph, plain, engine, width);
  // A wide rank is a tall one when it is turned.
  if (mayTurn && !isAcross(graph.direction) && graph.groups.length === 0)
    yield engine(tightened({ ...given, direction: 'LR' }, squeeze));
  if (down) yield down;
}

export function narrowLayout(graph: Graph, engine: Engine, squeeze: Squeeze): Layout {
  const tried: Layout[] = [];
  for (const layout of layoutsOf(graph, engine, squeeze)) {
    if (layout.width <= squeeze.width) return layout;
    tried.push(layout);
  }
  const best = narrowest(tried);
  assertFits(best.width, squeeze);
  return best;
}
