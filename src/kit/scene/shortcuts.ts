// ELK takes an edge in and out of a node or a zone only at the two sides that face the flow, so some go a long way round.
import { boxAround, boxesTouch, grown, legsOf, lengthOf, unionOf, type Box, type Point } from '../../svg/geometry.ts';
import { distance, towards } from '../../svg/points.ts';
import { cornersOnly } from './edges.ts';
import { titleBox } from './groups.ts';
import { labelBoxes } from './jogs.ts';
import { cheapestRoute, type End } from './free-route.ts';
import { BEND, costOf, frameCosts, lineCosts, outlineOf, ownCosts, shapeCosts } from './costs.ts';
import { trimmed } from './trim.ts';
import type { Layout, Scene, Size, Sizes } from './types.ts';

const MAX_CROSSINGS = 20_000;
/** The layout of a larger graph takes long as it is, and leaves few free routes. */
const LARGE = { nodes: 24, crossings: 7000 };
const MAX_EDGES = 150;
/** As much as the layout leaves between an edge and a node. */
const ROOM = 14;
const LABEL_STEP = 8;

/** How much more a route costs than one with two bends that never turns back. */
function excessOf(points: Point[]): number {
  const { width, height } = boxAround([points[0]!, points.at(-1)!]);
  return lengthOf(points) - width - height + (points.length - 4) * BEND;
}

/** Pieces that only meet, as at a fork, do not cross. */
const crossingsOf = (route: Point[], others: Box[]): number =>
  legsOf(route).flatMap((piece) => others.filter((other) => boxesTouch(piece, other, -1))).length;

/** The first free place from the edge's start, where a label is read. */
function labelPlace(route: Point[], size: Size, obstacles: Box[]): Point | undefined {
  for (const [i, end] of route.slice(1).entries()) {
    const [start, length] = [route[i]!, distance(route[i]!, end)];
    const margin = (start[1] === end[1] ? size.width : size.height) / 2 + 18;
    for (let by = margin; by <= length - margin; by += LABEL_STEP) {
      const [x, y] = towards(start, end, by);
      const box = { ...size, x: x - size.width / 2, y: y - size.height / 2 };
      if (!obstacles.some((other) => boxesTouch(other, box, 5))) return [x, y];
    }
  }
  return undefined;
}

/** Gives each winding edge a simpler route, through any side of its nodes, if there is one. */
export function withShortcuts(scene: Scene, sizes: Sizes, given: Layout): Layout {
  if (scene.edges.length > MAX_EDGES) return given;
  const layout = { ...given, edges: given.edges.map((edge) => ({ ...edge, points: cornersOnly(edge.points) })) };
  const nodes = new Map(scene.nodes.map((node) => [node.id, node]));
  const endAt = (id: string): End => {
    const { shape = 'rectangle' } = nodes.get(id)!;
    return { ...layout.nodes.get(id)!, spread: shape === 'diamond' ? 0 : shape === 'rectangle' ? 1 : 0.6 };
  };
  const frames = [...layout.groups.values()];
  const borders = frames.map(outlineOf).flatMap(legsOf);
  const alongBorders = frames.flatMap(frameCosts);
  const winding = scene.edges
    .map(({ from, to }, i) => ({ from, to, i, excess: excessOf(layout.edges[i]!.points) }))
    .filter(({ from, to, excess }) => from !== to && nodes.has(from) && nodes.has(to) && excess > BEND / 2)
    .toSorted((a, b) => b.excess - a.excess);
  const budget = { crossings: nodes.size > LARGE.nodes ? LARGE.crossings : MAX_CROSSINGS };
  let isChanged = false;
  for (const { from, to, i } of winding) {
    if (budget.crossings <= 0) break;
    const lines = layout.edges.filter((_, other) => other !== i).map(({ points }) => points);
    const pieces = lines.flatMap(legsOf);
    const shapes = [
      // A route must be free to touch its own ends.
      ...[...layout.nodes].map(([id, box]) => (id === from || id === to ? grown(box, -3) : box)),
      ...labelBoxes(layout, sizes).filter((box, other): box is Box => box !== undefined && other !== i),
      ...frames.map((box) => titleBox(box, pieces)),
    ];
    const [start, end, old] = [endAt(from), endAt(to), layout.edges[i]!.points];
    const within = grown(unionOf([start, end, boxAround(old)]), 20);
    const costs = [
      shapes.filter((box) => boxesTouch(box, within, ROOM)).flatMap((box) => shapeCosts(box, ROOM)),
      lines.flatMap(lineCosts),
      alongBorders,
      ownCosts(start, end, frames),
    ]
      .flat()
      .filter((cost) => boxesTouch(cost, within));
    const points = cheapestRoute(start, end, costs, within, costOf(old, costs) - BEND, budget);
    // A route that only dodges others is no simpler.
    if (!points || points.length > Math.max(4, old.length - 1) || costOf(points, []) > costOf(old, []) - BEND) continue;
    if (legsOf(points).some((piece) => shapes.some((box) => boxesTouch(piece, box)))) continue;
    // Without zones, the layout's own route is never bad enough to justify a crossing.
    if (frames.length === 0 && crossingsOf(points, pieces) > crossingsOf(old, pieces)) continue;
    const size = sizes.labels[i];
    const label = size && labelPlace(points, size, [...shapes, ...pieces, ...borders]);
    if (size && !label) continue;
    layout.edges[i] = { points, label };
    isChanged = true;
  }
  return isChanged ? trimmed(layout, sizes) : given;
}
