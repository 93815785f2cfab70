// Places the shapes of the short form that have no place of their own.
import type { ElkExtendedEdge, ElkNode } from 'elkjs';
import { boxAround, centreOf, type Point } from '../../src/plugin.ts';
import { runElk } from '../../src/kit/scene/index.ts';
import { between, placement } from '../../src/kit/whiteboard/all.ts';
import { labelOf } from './arrows.ts';
import type { Shape } from './records.ts';
import { outlineOf, ownBox } from './shapes.ts';
import type { Job } from './text.ts';

const COLUMN = 820;
const FRAME_PADDING = 28;
const GAP = 64;

/** What the author wrote of a shape's place and size. */
type Written = Partial<Record<'x' | 'y' | 'w', number>>;

/** The arrows that lead back to where the flow has been, reading the shapes in the order that they were written. */
function returning(shapes: Shape[], arrows: Shape[]): Set<Shape> {
  const found = new Set<Shape>();
  const isOpen = new Map<string | undefined, boolean>();
  const visit = (id: string | undefined): void => {
    if (isOpen.has(id)) return;
    isOpen.set(id, true);
    for (const arrow of arrows.filter(({ props }) => props.start.boundShapeId === id)) {
      if (isOpen.get(arrow.props.end.boundShapeId)) found.add(arrow);
      else visit(arrow.props.end.boundShapeId);
    }
    isOpen.set(id, false);
  };
  for (const { id } of shapes) visit(id);
  return found;
}

function layOutGraph(shapes: Shape[], arrows: Shape[], direction: string, job: Job): ElkNode {
  const spacing = {
    'elk.spacing.nodeNode': '44',
    'elk.spacing.edgeNode': '26',
    'elk.spacing.edgeEdge': '22',
    'elk.spacing.nodeSelfLoop': '36',
    'elk.layered.spacing.edgeNodeBetweenLayers': '30',
    'elk.layered.spacing.nodeNodeBetweenLayers': arrows.some(({ props }) => props.text) ? '40' : '64',
    'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
    'elk.padding': `[top=${FRAME_PADDING + 8},left=${FRAME_PADDING},bottom=${FRAME_PADDING},right=${FRAME_PADDING}]`,
  };
  const nodes = new Map(
    shapes.map((shape): [Shape, ElkNode] => {
      const { width, height } = ownBox(shape, job);
      return [shape, { id: shape.id, width, height, children: [], layoutOptions: spacing }];
    }),
  );
  const children: ElkNode[] = [];
  for (const [shape, node] of nodes) (nodes.get(shape.frames.at(-1)!)?.children ?? children).push(node);
  const back = returning(shapes, arrows);
  const edges = arrows.map((arrow): ElkExtendedEdge => {
    const { id, props } = arrow;
    const { width, height } = labelOf(props, job);
    const label = { text: '-', width: width + 12, height, layoutOptions: { 'elk.edgeLabels.inline': 'true' } };
    const ends = [props.start.boundShapeId!, props.end.boundShapeId!];
    if (back.has(arrow)) ends.reverse();
    return { id, sources: [ends[0]!], targets: [ends[1]!], labels: width ? [label] : [] };
  });
  const layoutOptions = {
    ...spacing,
    'elk.algorithm': 'layered',
    'elk.direction': direction,
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    'elk.json.shapeCoords': 'ROOT',
    'elk.json.edgeCoords': 'ROOT',
  };
  return runElk({ id: '\0', children, edges, layoutOptions });
}

/** ELK ends an edge on a shape's box. This takes it on to the middle, to be cut at the true outline. */
function inwards(tip: Point, next: Point, shape: Shape, job: Job): Point {
  const [x, y] = centreOf(boxAround(outlineOf(shape, job)));
  if (shape.type === 'frame') return tip;
  return Math.abs(tip[0] - next[0]) > Math.abs(tip[1] - next[1]) ? [x, tip[1]] : [tip[0], y];
}

function placeAll(shapes: Shape[], arrows: Shape[], [left, top]: Point, job: Job): void {
  const row = layOutGraph(shapes, arrows, 'RIGHT', job);
  const column = row.width! > (job.reflowWidth ?? COLUMN) ? layOutGraph(shapes, arrows, 'DOWN', job) : row;
  const graph = column.width! < row.width! ? column : row;
  const byId = new Map([...shapes, ...arrows].map((shape) => [shape.id, shape]));
  const visit = ({ id, x, y, width, height, children = [] }: ElkNode): void => {
    const shape = byId.get(id)!;
    shape.matrix = placement(left + x!, top + y!, 0);
    if (shape.type === 'frame') Object.assign(shape.props, { w: width, h: height });
    children.forEach(visit);
  };
  graph.children!.forEach(visit);
  for (const { id, sections: [section] = [], labels: [label] = [], sources, targets } of graph.edges!) {
    const arrow = byId.get(id)!;
    if (!section || arrow.props.bend) continue;
    const line = [section.startPoint, ...(section.bendPoints ?? []), section.endPoint].map(({ x, y }): Point => [
      left + x,
      top + y,
    ]);
    const [from, to] = [byId.get(sources[0]!)!, byId.get(targets[0]!)!];
    const middle = line.length > 2 ? line.slice(1, -1) : [between(line[0]!, line[1]!)];
    arrow.route = [inwards(line[0]!, line[1]!, from, job), ...middle, inwards(line.at(-1)!, line.at(-2)!, to, job)];
    if (from.id !== arrow.props.start.boundShapeId) arrow.route.reverse();
    if (label) arrow.labelAt = [left + label.x! + label.width! / 2, top + label.y! + label.height! / 2];
  }
}

/** Shapes with no `x` and `y` are laid out below those that have them, and frames grow around what they hold. */
export function arrange(entries: Map<Shape, Written>, job: Job): void {
  const all = [...entries.keys()];
  const bodies = all.filter(({ type }) => type !== 'arrow');
  const hasPlace = (shape: Shape): boolean => (entries.get(shape)!.x ?? entries.get(shape)!.y) !== undefined;
  const placed = bodies.filter(hasPlace);
  const heldFrames = new Set(placed.flatMap(({ frames }) => frames));
  const free = bodies.filter((shape) => !hasPlace(shape) && !heldFrames.has(shape));
  if (free.length > 0) {
    const ids = new Set<string | undefined>(free.map(({ id }) => id));
    const arrows = all.filter(({ props }) => ids.has(props.start.boundShapeId) && ids.has(props.end.boundShapeId));
    const taken = placed.length > 0 ? boxAround(placed.flatMap((shape) => outlineOf(shape, job))) : undefined;
    placeAll(free, arrows, taken ? [taken.x - FRAME_PADDING, taken.y + taken.height + GAP] : [0, 0], job);
  }
  const frames = bodies.filter((shape) => shape.type === 'frame' && !free.includes(shape));
  for (const frame of frames.toSorted((a, b) => b.frames.length - a.frames.length)) {
    const inside = bodies.filter((shape) => shape.frames.includes(frame)).flatMap((shape) => outlineOf(shape, job));
    if (inside.length === 0) continue;
    const held = boxAround(inside);
    const { x, y, width, height } = boxAround([
      [held.x - FRAME_PADDING, held.y - FRAME_PADDING],
      [held.x + held.width + FRAME_PADDING, held.y + held.height + FRAME_PADDING],
      ...(hasPlace(frame) && entries.get(frame)!.w ? outlineOf(frame, job) : []),
    ]);
    frame.matrix = placement(x, y, 0);
    Object.assign(frame.props, { w: width, h: height });
  }
}
