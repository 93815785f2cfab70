import type { DrawingModel } from '../contract/drawing.ts';
import type { Problem } from '../errors/diagnostics.ts';
import type { Shape, Survey } from '../svg/survey.ts';
import type { SvgElement } from '../svg/tree.ts';

/** A node's main shape, and its labels. */
export interface Body {
  node: DrawingModel['nodes'][number];
  shape: Shape;
  contents: Survey;
}

export interface Subject {
  model: DrawingModel;
  /** Whether the author gave a title or a description. */
  isNamed: boolean;
  bodies: Body[];
  surveyed: Survey;
  source: string;
  contentsOf(elements: readonly SvgElement[]): Survey;
}

/** `max` is the threshold of a rule that has one. */
export type Rule = (subject: Subject, max: number) => Problem[];

export const at = ({ line, column }: Pick<Problem, 'line' | 'column'>): Pick<Problem, 'line' | 'column'> => ({
  line,
  column,
});

export function nameOf({ label, id }: { label: string; id?: string }): string {
  const name = label || id || '';
  return `"${name.length > 40 ? `${name.slice(0, 39)}…` : name}"`;
}
