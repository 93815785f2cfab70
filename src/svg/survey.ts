import {
  apply,
  boxAround,
  cornersOf,
  IDENTITY,
  unionOf,
  withTransform,
  type Box,
  type Matrix,
  type Point,
} from './geometry.ts';
import type { MeasureText } from './measure.ts';
import { outlineOf, SHAPES } from './outline.ts';
import { layOutText, type TextLine } from './text-layout.ts';
import { walk, type SvgElement } from './tree.ts';

/** Elements whose content is drawn only where something refers to it. */
export const DEFINITIONS: ReadonlySet<string> = new Set(['defs', 'marker', 'pattern', 'clipPath', 'mask', 'symbol']);

export interface Shape {
  element: SvgElement;
  /** Its place in painting order, among shapes and labels. */
  order: number;
  outline: Point[][];
  box: Box;
  /** From its own coordinates to the picture's. */
  matrix: Matrix;
}

/** One line of text. Its runs' boxes are in its own coordinates, which `matrix` takes to the picture's. */
export interface Label extends TextLine {
  text: SvgElement;
  order: number;
  matrix: Matrix;
  box: Box;
}

/** Where everything in a picture lies, in the units of its `viewBox`. */
export interface Survey {
  shapes: Shape[];
  labels: Label[];
}

export const placedBox = (matrix: Matrix, box: Box): Box =>
  matrix === IDENTITY ? box : boxAround(cornersOf(box).map(([x, y]) => apply(matrix, x, y)));

/** Surveys a tree in which every shape and text carries its own styles. */
export function survey(root: SvgElement, measure: MeasureText): Survey {
  const shapes: Shape[] = [];
  const labels: Label[] = [];
  let order = 0;
  const visit = (element: SvgElement, outer: Matrix): void => {
    if (DEFINITIONS.has(element.name)) return;
    const matrix = withTransform(outer, element.attrs.transform);
    if (SHAPES.has(element.name) || element.name === 'image') {
      const own = outlineOf(element);
      const outline =
        matrix === IDENTITY ? own : own.map((line) => line.map((point) => apply(matrix, point[0], point[1])));
      if (outline.length === 0) return;
      shapes.push({
        element,
        order: order++,
        outline,
        box: outline.length === 1 ? boxAround(outline[0]!) : unionOf(outline.map(boxAround)),
        matrix,
      });
    } else if (element.name === 'text') {
      for (const line of layOutText(element, measure)) {
        const box = placedBox(matrix, unionOf(line.runs.map((run) => run.box)));
        labels.push({ ...line, text: element, order: order++, matrix, box });
      }
    } else for (const child of element.children) if (typeof child !== 'string') visit(child, matrix);
  };
  visit(root, IDENTITY);
  return { shapes, labels };
}

/** Gives a function that finds the surveyed shapes and labels inside some elements. */
export function contentsFinder({ shapes, labels }: Survey): (elements: readonly SvgElement[]) => Survey {
  const shapeOf = new Map(shapes.map((shape) => [shape.element, shape]));
  const labelsOf = new Map<SvgElement, Label[]>();
  for (const label of labels) labelsOf.set(label.text, [...(labelsOf.get(label.text) ?? []), label]);
  return (elements) => {
    const found: Survey = { shapes: [], labels: [] };
    for (const element of elements) {
      walk(element, (inner) => {
        const shape = shapeOf.get(inner);
        if (shape) found.shapes.push(shape);
        else found.labels.push(...(labelsOf.get(inner) ?? []));
      });
    }
    return found;
  };
}
