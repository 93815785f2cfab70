import type { DrawingModel } from '../../contract/drawing.ts';
import type { DiagramModel, PartLook } from '../../contract/model.ts';
import { unionOf, type Box, type Point } from '../../svg/geometry.ts';
import { contentsFinder, type Survey } from '../../svg/survey.ts';
import { round, type SvgElement } from '../../svg/tree.ts';
import { lookOf } from './part-look.ts';
import { routeOf } from './route.ts';

interface Place {
  box?: Box;
  look?: PartLook;
  route?: Point[];
}

/** A drawing's model as plain data, with where each part lies in place of its elements. */
export function placeModel(model: DrawingModel | undefined, surveyed: Survey, withLooks: boolean): DiagramModel {
  const contentsOf = contentsFinder(surveyed);
  const place = <Part extends { elements: SvgElement[] }>(part: Part): Omit<Part, 'elements'> & Place => {
    const contents = contentsOf(part.elements);
    const placed: Omit<Part, 'elements'> & Place = { ...part, elements: undefined };
    const boxes = contents.shapes.map(({ box }) => box).concat(contents.labels.map(({ box }) => box));
    if (boxes.length === 0) return placed;
    const { x, y, width, height } = unionOf(boxes);
    if (withLooks) placed.look = lookOf(contents, 'from' in part);
    placed.box = { x: round(x), y: round(y), width: round(width), height: round(height) };
    if ('from' in part) placed.route = routeOf(contents.shapes);
    return placed;
  };
  const { nodes = [], edges = [], groups = [], items, facts, style, order = 'flow' } = model ?? {};
  return {
    nodes: nodes.map(place),
    edges: edges.map(place),
    groups: groups.map(place),
    items: items?.map(place),
    facts,
    style,
    order,
  };
}
