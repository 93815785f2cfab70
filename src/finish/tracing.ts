// Marks a graph's parts for the script, which lights a node's edges and neighbours: see client/tracing.ts.
import type { DrawingModel } from '../contract/drawing.ts';
import { contentsFinder, type Survey } from '../svg/survey.ts';
import type { SvgElement } from '../svg/tree.ts';

/** With fewer edges, the eye needs no help. */
const MIN_EDGES = 12;

/** A node's shapes and texts get its number as `data-n`, and an edge's those of its ends as `data-e`. Says whether it did. */
export function markForTracing(model: DrawingModel | undefined, surveyed: Survey): boolean {
  if (!model || model.order === 'sequence' || model.edges.length < MIN_EDGES) return false;
  const contentsOf = contentsFinder(surveyed);
  const mark = (elements: readonly SvgElement[], name: string, value: string): void => {
    const { shapes, labels } = contentsOf(elements);
    for (const { element } of shapes) element.attrs[name] = value;
    for (const { text } of labels) text.attrs[name] = value;
  };
  const numbers = new Map([...model.nodes, ...(model.groups ?? [])].map(({ id }, i) => [id, i]));
  model.nodes.forEach(({ elements }, i) => mark(elements, 'data-n', String(i)));
  for (const { from, to, elements } of model.edges) mark(elements, 'data-e', `${numbers.get(from)} ${numbers.get(to)}`);
  return true;
}
