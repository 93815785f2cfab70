// A layered layout spreads the ends of edges evenly along a node, which makes many step aside just before it.
import { boxesTouch, legsOf, type Box, type Point } from '../../svg/geometry.ts';
import { cornersOnly } from './edges.ts';
import { outlineOf } from './costs.ts';
import type { Layout, Scene, Sizes } from './types.ts';

const CLEAR_OF_CORNER = 12;
const CLEAR_OF_OTHERS = 7;
/** Each edge is held against all others. */
const MAX_EDGES = 150;

/** The first three pieces as one straight piece, where that still starts on the node. */
function straightStart(points: Point[], box: Box): Point[] | undefined {
  if (points.length < 4) return undefined;
  const [start, bend, turn, next] = points as [Point, Point, Point, Point];
  const across = Math.abs(start[0] - bend[0]) < 0.01 ? 0 : 1;
  const [low, size] = across === 0 ? [box.x, box.width] : [box.y, box.height];
  const goesOn = (next[1 - across]! - turn[1 - across]!) * (bend[1 - across]! - start[1 - across]!) > 0;
  const margin = Math.min(CLEAR_OF_CORNER, size / 4);
  if (!goesOn || turn[across] < low + margin || turn[across] > low + size - margin) return undefined;
  return [across === 0 ? [turn[0], start[1]] : [start[0], turn[1]], ...points.slice(2)];
}

export const labelBoxes = ({ edges }: Layout, sizes: Sizes): (Box | undefined)[] =>
  edges.map(({ label }, i) => {
    const size = sizes.labels[i];
    return label && size && { ...size, x: label[0] - size.width / 2, y: label[1] - size.height / 2 };
  });

const isAcross = ({ width, height }: Box): boolean => width > height;

/** Whether a new stretch of an edge keeps clear of other edges, labels and nodes, and runs along no zone's border. */
export function isClear(stretch: Point[], edge: number, node: string, layout: Layout, sizes: Sizes): boolean {
  if (layout.edges.length > MAX_EDGES) return false;
  const obstacles = [
    ...[...layout.nodes].filter(([id]) => id !== node).map(([, box]) => box),
    ...labelBoxes(layout, sizes).filter((box, i): box is Box => box !== undefined && i !== edge),
    ...layout.edges.filter((_, i) => i !== edge).flatMap(({ points }) => legsOf(points)),
  ];
  const borders = [...layout.groups.values()].map(outlineOf).flatMap(legsOf);
  return !legsOf(stretch).some((piece) =>
    [...obstacles, ...borders.filter((border) => isAcross(border) === isAcross(piece))].some((box) =>
      boxesTouch(piece, box, CLEAR_OF_OTHERS),
    ),
  );
}

export function removeJogs(scene: Scene, sizes: Sizes, layout: Layout): void {
  const sliding = new Set(scene.nodes.filter(({ shape }) => shape !== 'diamond').map(({ id }) => id));
  for (const [i, { from, to }] of scene.edges.entries()) {
    const edge = layout.edges[i]!;
    const label = edge.label && { x: edge.label[0], y: edge.label[1], width: 0, height: 0 };
    // Each end in turn is the start, so the second turn puts the edge the right way round again.
    for (const id of from === to ? [] : [to, from]) {
      edge.points = cornersOnly(edge.points).toReversed();
      const points = sliding.has(id) && straightStart(edge.points, layout.nodes.get(id)!);
      if (!points || !isClear(points.slice(0, 2), i, id, layout, sizes)) continue;
      if (!label || legsOf(points).some((piece) => boxesTouch(piece, label, 2))) edge.points = points;
    }
  }
}
