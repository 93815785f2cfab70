// Works out what the short form leaves unsaid: sizes, labels, the course of arrows and the extent of frames.
import { boxAround, centreOf, type DrawContext, type Point } from '../../src/plugin.ts';
import { apply, leaving } from '../../src/kit/whiteboard/all.ts';
import { isFrame, isLinear, type Element } from './elements.ts';
import { matrixOf, middleOf, outlineOf } from './geometry.ts';
import { inkOf } from './read.ts';
import type { Typesetter } from './text.ts';

const PADDING = 5;
const ARROW_GAP = 6;
const ROW_GAP = 120;
const FRAME_PADDING = 24;
/** How much larger than its label's box a shape must be. */
const ROOM: Record<string, number> = { ellipse: Math.SQRT2, diamond: 2 };

function labelFor(owner: Element, context: DrawContext): Element | undefined {
  const label = { text: owner.text, ...owner.label };
  if (owner.type === 'text' || !label.text) return undefined;
  const color = ('strokeColor' in label && label.strokeColor) || owner.strokeColor;
  return {
    ...owner,
    textAlign: 'center',
    ...label,
    type: 'text',
    id: `${owner.id}:label`,
    containerId: owner.id,
    strokeColor: inkOf(color === 'transparent' ? undefined : color, context),
    link: null,
    written: { ...owner.written, x: undefined, y: undefined, width: undefined, height: undefined },
  };
}

/** The editor never saves a label wider than its shape, so such a size is a program's guess. */
function isMeasured(text: Element, owner: Element, setter: Typesetter): boolean {
  return Boolean(text.written.width) && (isLinear(owner) || setter.drawnWidthOf(text) <= owner.width);
}

/** Wraps a label that the editor has not measured, and grows its shape to hold it. */
function fitLabel(text: Element, owner: Element, setter: Typesetter): void {
  const room = ROOM[owner.type] ?? 1;
  const max = isLinear(owner) || !owner.width ? 220 : owner.width / room - 2 * PADDING;
  const longestWord = setter.sizeOf({ ...text, text: text.text!.replace(/ +/g, '\n') }).width;
  text.text = setter.wrap(text, Math.max(max, longestWord + 1));
  Object.assign(text, setter.sizeOf(text));
  if (isLinear(owner)) return;
  owner.width = Math.max(owner.width || text.width * room + 40, (text.width + 2 * PADDING) * room);
  owner.height = Math.max(owner.height || text.height * room + 36, (text.height + 2 * PADDING) * room);
}

function placeLabel(text: Element, owner: Element): void {
  if (isLinear(owner)) {
    const [x, y] = apply(matrixOf(owner), ...middleOf(owner, text.labelPosition));
    Object.assign(text, { x: x - text.width / 2, y: y - text.height / 2, angle: 0 });
    return;
  }
  const room = ROOM[owner.type] ?? 1;
  const shift = (outer: number, inner: number, side: number): number =>
    outer / 2 + side * ((outer / room - inner) / 2 - PADDING);
  const across = { left: -1, center: 0, right: 1 }[text.textAlign ?? 'center'];
  const down = { top: -1, middle: 0, bottom: 1 }[text.verticalAlign ?? 'middle'];
  const [x, y] = apply(matrixOf(owner), shift(owner.width, text.width, across), shift(owner.height, text.height, down));
  Object.assign(text, { x: x - text.width / 2, y: y - text.height / 2, angle: owner.angle });
}

function route(arrow: Element, byId: Map<string, Element>): void {
  const { x, y, written } = arrow;
  const [from, to] = arrow.bound.map((id) => byId.get(id!)).map((end) => end && outlineOf(end));
  const start: Point = from ? centreOf(boxAround(from)) : [x, y];
  const reach = written.width ?? (written.height === undefined ? 100 : 0);
  const [left, top] = written.x === undefined ? start : [x, y];
  const end: Point = to ? centreOf(boxAround(to)) : [left + reach, top + (written.height ?? 0)];
  let line = [start, end];
  if (from && arrow.bound[0] === arrow.bound[1]) {
    const box = boxAround(from);
    const [above, beside] = [box.y - 36, box.x + box.width + 36];
    line = [start, [start[0], above], [beside, above], [beside, start[1]], start];
  } else if (arrow.elbowed && start[0] !== end[0] && start[1] !== end[1]) {
    const [midX, midY] = [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2];
    const isWide = Math.abs(end[0] - start[0]) > Math.abs(end[1] - start[1]);
    line = isWide ? [start, [midX, start[1]], [midX, end[1]], end] : [start, [start[0], midY], [end[0], midY], end];
  }
  if (from) line = leaving(line, from, ARROW_GAP);
  if (to) line = leaving(line.toReversed(), to, ARROW_GAP).toReversed();
  Object.assign(arrow, { x: 0, y: 0, points: line });
}

function enclose(frame: Element, elements: Element[]): void {
  for (const one of elements) if (frame.children?.includes(one.containerId ?? one.id)) one.frameId = frame.id;
  const inside = elements.filter(({ frameId }) => frameId === frame.id);
  if (frame.written.width !== undefined || inside.length === 0) return;
  const { x, y, width, height } = boxAround(inside.flatMap(outlineOf));
  const [pad, both] = [FRAME_PADDING, 2 * FRAME_PADDING];
  Object.assign(frame, { x: x - pad, y: y - pad, width: width + both, height: height + both });
}

/** Gives the elements in painting order, each label after its owner. */
export function complete(given: Element[], setter: Typesetter, context: DrawContext): Element[] {
  const byId = new Map(given.toReversed().map((element) => [element.id, element]));
  const ownerOf = ({ type, containerId }: Element): Element | undefined => {
    const owner = type === 'text' ? byId.get(containerId!) : undefined;
    return owner?.type === 'text' ? undefined : owner;
  };
  const labels = new Map<Element, Element[]>();
  for (const text of given.filter(ownerOf)) labels.set(ownerOf(text)!, [...(labels.get(ownerOf(text)!) ?? []), text]);
  const elements = given
    .filter((element) => !ownerOf(element))
    .flatMap((element) => [element, ...(labels.get(element) ?? [labelFor(element, context) ?? []].flat())]);

  const texts = elements.filter(({ type, text }) => type === 'text' && text);
  const refitted = new Set<Element>();
  for (const text of texts) {
    const owner = ownerOf(text);
    if (owner) text.textAlign ??= 'center';
    if (owner && !isMeasured(text, owner, setter)) {
      fitLabel(text, owner, setter);
      refitted.add(text);
    }
    const size = setter.sizeOf(text);
    Object.assign(text, { width: text.width || size.width, height: text.height || size.height });
  }
  const shapes = elements.filter((one) => !isLinear(one) && !ownerOf(one) && one.type !== 'freedraw');
  let next = 0;
  for (const shape of shapes.filter((one) => !isFrame(one))) {
    if (shape.written.width === undefined) shape.width ||= 100;
    if (shape.written.height === undefined) shape.height ||= 100;
    if (shape.written.x === undefined && shape.written.y === undefined)
      Object.assign(shape, { x: next, y: -shape.height / 2 });
    next = Math.max(next, shape.x + shape.width + ROW_GAP);
  }
  for (const line of elements) if (isLinear(line) && line.points.length === 0) route(line, byId);
  for (const text of texts) {
    const owner = ownerOf(text);
    if (!owner) continue;
    // The editor does not keep the place of an arrow's label up to date.
    if (isLinear(owner) || text.written.x === undefined || refitted.has(text)) placeLabel(text, owner);
    text.frameId = owner.frameId;
  }
  for (const frame of shapes.filter(isFrame)) enclose(frame, elements);
  return elements;
}
