// Writes a diagram's model as an Excalidraw scene, in which labels and arrows follow their shapes.
import type { DiagramModel, PartLook } from '../../contract/model.ts';
import { UsageError } from '../../errors/diagnostics.ts';
import { boxAround, centreOf, cornersOf, type Box, type Point } from '../../svg/geometry.ts';
import { round } from '../../svg/tree.ts';
import { rgbOf, toOklch } from '../../theme/color.ts';
import { between, pointsOnEllipse } from '../../kit/whiteboard/all.ts';
import { FONT_SIZE, labelOf, LINE_HEIGHT, type Label } from './labels.ts';
import { ARROW_GAP, editableRoute, withMiddleAt } from './routes.ts';

type Body = DiagramModel['nodes'][number];
type Element = Box & { id: string; type: string; boundElements: { id: string; type: string }[] };

const INK = '#1e1e1e';
const EXCALIFONT = 5;
const PADDING = 6;
/** How much larger than its label's box the editor needs a shape to be. */
const ROOM: Record<string, number> = { ellipse: Math.SQRT2, diamond: 2 };
const [MIN_SCALE, MAX_SCALE] = [1.25, 2];
/** How far a shape may grow into the space around it. */
const GROWTH = 1.15;

const boxOf = ({ look, box }: Body): Box => look?.box ?? box!;
const scaled = ([x, y]: Point, scale: number): Point => [x * scale, y * scale];

function sizeFor(node: Body): Point {
  const [label, room] = [labelOf(node), ROOM[node.look?.shape ?? ''] ?? 1];
  return label ? [(label.width + 2 * PADDING) * room, (label.height + 2 * PADDING) * room] : [0, 0];
}

/** Handwriting needs more room, so the whole layout is spread until its labels fit. */
function scaleFor(nodes: Body[]): number {
  const needs = nodes.flatMap((node) => [sizeFor(node)[0] / boxOf(node).width, sizeFor(node)[1] / boxOf(node).height]);
  // A divider has no height to compare with.
  return Math.min(MAX_SCALE, Math.max(MIN_SCALE, ...needs.filter(Number.isFinite).map((need) => need / GROWTH)));
}

function outlineOf(element: Element): Point[] {
  const { type, x, y, width, height } = element;
  const corners = cornersOf(element);
  if (type === 'ellipse') return pointsOnEllipse(width, height).map((point) => [x + point[0], y + point[1]]);
  return type === 'diamond' ? corners.map((corner, i) => between(corner, corners[(i + 1) % 4]!)) : corners;
}

class Scene {
  readonly elements: Element[] = [];

  add(type: string, { x, y, width, height }: Box, look: PartLook | undefined, more: object): Element {
    const number = this.elements.length + 1;
    const element = {
      id: `${type}-${number}`,
      type,
      x: round(x),
      y: round(y),
      width: round(width),
      height: round(height),
      angle: 0,
      strokeColor: look?.stroke ?? INK,
      backgroundColor: look?.fill ?? 'transparent',
      fillStyle: 'solid',
      strokeWidth: 2,
      strokeStyle: look?.isDashed ? 'dashed' : 'solid',
      roughness: 1,
      opacity: 100,
      groupIds: [],
      frameId: null,
      roundness: null,
      seed: number * 7919,
      version: 1,
      versionNonce: number,
      isDeleted: false,
      boundElements: [],
      link: null,
      locked: false,
      ...more,
    };
    this.elements.push(element);
    return element;
  }

  bind(label: Label, owner: Element, [x, y]: Point, more: object = {}): void {
    const { text, originalText, width, height } = label;
    const font = { fontSize: FONT_SIZE, fontFamily: EXCALIFONT, lineHeight: LINE_HEIGHT, autoResize: true };
    const place = { textAlign: 'center', verticalAlign: 'middle', containerId: owner.id };
    const box = { x: x - width / 2, y: y - height / 2, width, height };
    const { id } = this.add('text', box, undefined, { text, originalText, ...font, ...place, ...more });
    owner.boundElements.push({ id, type: 'text' });
  }

  addBody(body: Body, scale: number, isGroup: boolean): Element {
    const { look } = body;
    const label = labelOf(body);
    const [x, y] = scaled(centreOf(boxOf(body)), scale);
    const min = isGroup ? [0, 0] : sizeFor(body);
    const [width, height] = [Math.max(boxOf(body).width * scale, min[0]), Math.max(boxOf(body).height * scale, min[1])];
    const shape = look?.shape ?? 'rounded';
    const box = { x: x - width / 2, y: y - height / 2, width, height };
    const corners = shape === 'rounded' && { roundness: { type: 3, ...(isGroup && { value: 12 }) } };
    const element = this.add(shape === 'rounded' ? 'rectangle' : shape, box, look, { ...corners });
    const strokeColor = look?.fill && toOklch(rgbOf(look.fill)).l < 0.6 ? '#ffffff' : INK;
    if (label && isGroup) {
      const corner: Point = [box.x + PADDING + label.width / 2, box.y + PADDING + label.height / 2];
      this.bind(label, element, corner, { strokeColor, textAlign: 'left', verticalAlign: 'top' });
    } else if (label) this.bind(label, element, [x, y], { strokeColor });
    return element;
  }

  addEdge(edge: DiagramModel['edges'][number], from: Element, to: Element, scale: number): void {
    const { look, route, directed = true } = edge;
    const label = labelOf(edge);
    const line = route?.map((point) => scaled(point, scale)) ?? [centreOf(from), centreOf(to)];
    const { points: few, isCurved } = editableRoute(line, outlineOf(from), outlineOf(to));
    const points = label ? withMiddleAt(few, scaled(look?.textAt ?? centreOf(edge.box!), scale)) : few;
    const [x, y] = points[0]!;
    const binding = (end: Element, at: Point): object => ({
      elementId: end.id,
      focus: 0,
      gap: ARROW_GAP,
      mode: 'orbit',
      fixedPoint: [(at[0] - end.x) / end.width, (at[1] - end.y) / end.height].map(round),
    });
    const arrow = this.add('arrow', { ...boxAround(points), x, y }, look, {
      points: points.map((point) => [round(point[0] - x), round(point[1] - y)]),
      roundness: isCurved ? { type: 2 } : null,
      startBinding: binding(from, points[0]!),
      endBinding: binding(to, points.at(-1)!),
      startArrowhead: null,
      endArrowhead: directed ? 'arrow' : null,
      elbowed: false,
    });
    for (const end of new Set([from, to])) end.boundElements.push({ id: arrow.id, type: 'arrow' });
    if (label) this.bind(label, arrow, points[points.length >> 1]!);
  }
}

/** The text of an `.excalidraw` file. */
export function toExcalidraw(model: DiagramModel): string {
  const [nodes, groups] = [model.nodes, model.groups].map((parts) => parts.filter(({ box }) => box)) as [
    Body[],
    Body[],
  ];
  if (nodes.length === 0 || model.order === 'sequence') {
    throw new UsageError(
      'Only a diagram of boxes and arrows can be written as .excalidraw, such as a graph, a workflow, steps or a flowchart.',
    );
  }
  const scale = scaleFor(nodes);
  const scene = new Scene();
  const bodies = new Map<string, Element>();
  const areaOf = (body: Body): number => boxOf(body).width * boxOf(body).height;
  for (const group of groups.toSorted((a, b) => areaOf(b) - areaOf(a)))
    bodies.set(group.id, scene.addBody(group, scale, true));
  for (const node of nodes) bodies.set(node.id, scene.addBody(node, scale, false));
  for (const edge of model.edges) {
    const [from, to] = [bodies.get(edge.from), bodies.get(edge.to)];
    if (from && to && edge.box) scene.addEdge(edge, from, to, scale);
  }
  const { elements } = scene;
  const file = {
    type: 'excalidraw',
    version: 2,
    source: 'inkfence',
    elements,
    appState: { viewBackgroundColor: '#ffffff' },
    files: {},
  };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}
