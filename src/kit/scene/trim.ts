import { boxAround, unionOf, type Box, type Point } from '../../svg/geometry.ts';
import { labelBoxes } from './jogs.ts';
import type { Layout, Sizes } from './types.ts';

/** Moves a layout to the origin, and sizes it to what it holds. */
export function trimmed(layout: Layout, sizes: Sizes): Layout {
  const { x, y, width, height } = unionOf([
    ...layout.nodes.values(),
    ...layout.groups.values(),
    ...layout.edges.map(({ points }) => boxAround(points)),
    ...labelBoxes(layout, sizes).filter((box) => box !== undefined),
  ]);
  const movePoint = (point: Point): Point => [point[0] - x, point[1] - y];
  const moveAll = <Part extends Box>(boxes: Map<string, Part>): Map<string, Part> =>
    new Map([...boxes].map(([id, box]) => [id, { ...box, x: box.x - x, y: box.y - y }]));
  return {
    width,
    height,
    nodes: moveAll(layout.nodes),
    groups: moveAll(layout.groups),
    edges: layout.edges.map(({ points, label }) => ({
      points: points.map(movePoint),
      label: label && movePoint(label),
    })),
  };
}
