// Divides a picture into the parts that move together, and gives each its step.
import type { DrawingModel } from '../core/drawing.ts';
import { boxHolds, centreOf, lengthOf, ringsHold, unionOf, type Box } from '../svg/geometry.ts';
import { contentsFinder, type Label, type Shape, type Survey } from '../svg/survey.ts';
import type { SvgElement } from '../svg/tree.ts';
import { asListed, asWalk, inLayers } from './order.ts';

export interface Part {
  step: number;
  /** Its shapes and texts. */
  elements: SvgElement[];
  /** The strokes of an edge, without its arrowheads. */
  lines: Shape[];
  /** The shape that glows for it, unless it is an edge. */
  body: Shape | undefined;
}

const ROW_HEIGHT = 12;
/** More steps than this are too quick to tell apart, and each costs a rule. */
const MAX_STEPS = 60;

const isFilled = ({ element }: Shape): boolean => element.name !== 'line' && element.attrs.fill !== 'none';
const areaOf = ({ width, height }: Box): number => width * height;
const strokeLength = (shape: Shape): number => shape.outline.reduce((sum, line) => sum + lengthOf(line), 0);
const boxOf = ({ shapes, labels }: Survey): Box => unionOf([...shapes, ...labels].map((item) => item.box));

function linesOf({ shapes }: Survey): Shape[] {
  const open = shapes.filter((shape) => !isFilled(shape) && /^(path|line|polyline)$/.test(shape.element.name));
  const longest = Math.max(...open.map(strokeLength));
  return open.filter((shape) => strokeLength(shape) > longest * 0.8);
}

function partOf(contents: Survey, step: number, kind: 'edge' | 'node' | 'backdrop'): Part {
  const elements = [
    ...contents.shapes.map((shape) => shape.element),
    ...new Set(contents.labels.map((label) => label.text)),
  ];
  const [body] =
    kind === 'node' ? contents.shapes.filter(isFilled).toSorted((a, b) => areaOf(b.box) - areaOf(a.box)) : [];
  return { step, elements, lines: kind === 'edge' ? linesOf(contents) : [], body };
}

/** Each shape with the labels that lie on it, and each other text by itself. */
function looseUnits({ shapes, labels }: Survey): Survey[] {
  const units = new Map<SvgElement, Survey>(shapes.map((shape) => [shape.element, { shapes: [shape], labels: [] }]));
  const holderOf = ({ box, order }: Label): Shape | undefined =>
    shapes.findLast(
      (shape) =>
        shape.order < order &&
        isFilled(shape) &&
        boxHolds(shape.box, centreOf(box)) &&
        ringsHold(shape.outline, centreOf(box)),
    );
  for (const label of labels) {
    if (!units.has(label.text))
      units.set(label.text, units.get(holderOf(label)?.element ?? label.text) ?? { shapes: [], labels: [] });
    units.get(label.text)!.labels.push(label);
  }
  return [...new Set(units.values())];
}

function inReadingOrder(picture: Survey): Part[] {
  const placed = looseUnits(picture).map((unit) => ({ unit, box: boxOf(unit) }));
  const row = (box: Box): number => Math.round(box.y / ROW_HEIGHT);
  const sorted = placed.toSorted((a, b) => row(a.box) - row(b.box) || a.box.x - b.box.x);
  // A legend's entry comes with the one area that has its colour.
  const stepOfColor = new Map<string | undefined, number>();
  const fills = sorted.map(({ unit }) => unit.shapes.find(isFilled)?.element.attrs.fill);
  const steps = fills.map((fill, i) => {
    if (fill && fills.filter((other) => other === fill).length === 2 && !stepOfColor.has(fill))
      stepOfColor.set(fill, i);
    return stepOfColor.get(fill) ?? i;
  });
  return sorted.map(({ unit, box }, i) => {
    const isBeside = (other: Box): boolean =>
      other.width < box.height * 2 && boxHolds(other, [box.x - other.width, centreOf(box)[1]]);
    const swatch =
      unit.shapes.length === 0 ? sorted.findIndex((other) => other.unit.shapes.length > 0 && isBeside(other.box)) : -1;
    return partOf(unit, steps[swatch] ?? steps[i]!, 'node');
  });
}

function fromModel(model: DrawingModel, picture: Survey, oneByOne: boolean): Part[] {
  const isSequence = model.order === 'sequence';
  const steps = isSequence ? asListed(model) : oneByOne ? asWalk(model) : inLayers(model);
  const contentsOf = contentsFinder(picture);
  const taken = new Set<Shape | Label>();
  const untaken = ({ shapes, labels }: Survey): Survey => ({
    shapes: shapes.filter((one) => !taken.has(one)),
    labels: labels.filter((one) => !taken.has(one)),
  });
  const placed = [...model.edges, ...model.nodes].map((item) => {
    const contents = untaken(contentsOf(item.elements));
    for (const one of [...contents.shapes, ...contents.labels]) taken.add(one);
    return { part: partOf(contents, steps.get(item) ?? 0, 'from' in item ? 'edge' : 'node'), box: boxOf(contents) };
  });

  // Groups, frames and notes come with the first part inside them, or in a sequence with the next message.
  const stepAt = (box: Box): number => {
    const inside = placed.filter((other) =>
      isSequence ? other.part.step > 0 && other.box.y + other.box.height >= box.y : boxHolds(box, centreOf(other.box)),
    );
    if (inside.length > 0) return Math.min(...inside.map(({ part }) => part.step));
    return isSequence ? model.edges.length + 1 : 0;
  };
  const loose = looseUnits(untaken(picture)).map((unit) => partOf(unit, stepAt(boxOf(unit)), 'backdrop'));
  return [...placed.map(({ part }) => part), ...loose];
}

/** Steps count from 0 with no gaps. */
export function partsOf(
  model: DrawingModel | undefined,
  picture: Survey,
  oneByOne: boolean,
): { parts: Part[]; stepCount: number } {
  const found = model?.edges.length ? fromModel(model, picture, oneByOne) : inReadingOrder(picture);
  const used = [...new Set(found.map((part) => part.step))].toSorted((a, b) => a - b);
  const stepCount = Math.min(MAX_STEPS, used.length);
  const dense = new Map(used.map((step, i) => [step, Math.floor((i * stepCount) / used.length)]));
  return { parts: found.map((part) => ({ ...part, step: dense.get(part.step)! })), stepCount };
}
