// `focus` stresses the parts that it names. The rest turns grey, and so keeps its contrast.
import type { Problem } from '../../errors/diagnostics.ts';
import { scaleOf } from '../../svg/geometry.ts';
import { round, type SvgElement } from '../../svg/tree.ts';
import type { Theme } from '../../theme/types.ts';
import { isFilled } from '../model/main-shapes.ts';
import type { ShapeCopies } from '../shape-copies.ts';
import type { NamedPart, NamedParts } from './named-parts.ts';

/** In px. */
const STRESSED_WIDTH = 2.25;
const HALO = { width: 10, opacity: '0.2' };
const PALE = '0.3';
/** Up to this size, a filled shape is a dot, an arrowhead or part of an icon. */
const MARK_SIZE = 24;

/** A label may hold commas itself, so the longest run of pieces that names something is taken. */
export function focusedParts(focus: string, parts: NamedParts, warn: (problem: Problem) => void): NamedPart[] {
  const pieces = focus.split(/[,，、]/).filter((piece) => piece.trim());
  const named: NamedPart[] = [];
  for (let start = 0; start < pieces.length; start++) {
    const find = (end: number): NamedPart[] =>
      parts.find(
        pieces
          .slice(start, end + 1)
          .join()
          .trim(),
      );
    const end = pieces.findLastIndex((_, i) => i >= start && i < start + 5 && find(i).length > 0);
    const name = pieces[start]!.trim();
    if (end < 0)
      warn({
        ruleId: 'focus/unknown-part',
        message: `Nothing in the diagram is named "${name}".`,
        hint: parts.hintFor(name),
      });
    else named.push(...find(end));
    start = Math.max(start, end);
  }
  return named;
}

const isPainted = (paint: string | undefined): boolean => paint !== undefined && paint !== 'none';

function stepBack(part: NamedPart, parts: NamedParts, { light }: Theme): void {
  const { shapes, labels } = parts.contentsOf(part);
  for (const { element } of labels.flatMap(({ runs }) => runs)) element.attrs.fill = light.muted;
  for (const shape of shapes) {
    const { name, attrs } = shape.element;
    const isMark = Math.max(shape.box.width, shape.box.height) <= MARK_SIZE;
    if (name === 'image') attrs.opacity = '0.5';
    if (isPainted(attrs.stroke)) attrs.stroke = part.kind === 'edge' || isMark ? light.line : light['group-border'];
    if (isFilled(shape) && attrs.fill !== light.background) attrs.fill = isMark ? light.line : light.group;
    if (part.kind === 'edge') attrs['stroke-width'] = String(round(1 / scaleOf(shape.matrix)));
  }
}

function stress(part: NamedPart, parts: NamedParts, { light }: Theme): void {
  const usual = new Set([light.line, light['node-border'], light['group-border']]);
  const toAccent = ({ attrs }: SvgElement, paint: 'fill' | 'stroke'): void => {
    if (usual.has(attrs[paint]!)) attrs[paint] = light.accent;
  };
  for (const { element } of part.kind === 'edge' ? parts.contentsOf(part).shapes : []) {
    toAccent(element, 'fill');
    toAccent(element, 'stroke');
  }
  for (const { element, matrix } of parts.outlinesOf(part)) {
    toAccent(element, 'stroke');
    const width = Math.max(Number.parseFloat(element.attrs['stroke-width'] ?? '1'), STRESSED_WIDTH / scaleOf(matrix));
    element.attrs['stroke-width'] = String(round(width));
  }
  if (part.kind !== 'text') return;
  for (const { element } of parts.contentsOf(part).labels.flatMap(({ runs }) => runs)) {
    if ([light.text, light.muted].includes(element.attrs.fill!)) element.attrs.fill = light.accent;
  }
}

/** Call before the picture is painted. */
export function applyFocus(named: readonly NamedPart[], parts: NamedParts, theme: Theme): void {
  const lit = parts.around(named);
  for (const part of parts.all) {
    if (!lit.has(part) && part.kind !== 'text') stepBack(part, parts, theme);
    // A chart's colours carry its meaning, so they only pale. A title or an axis has no shapes, and stays.
    else if (!lit.has(part))
      for (const { element } of parts.contentsOf(part).shapes) element.attrs['fill-opacity'] = PALE;
    else if (named.includes(part) || (lit.has(part) && part.kind === 'edge')) stress(part, parts, theme);
  }
}

/** Call once it is painted. */
export function addHalos(named: readonly NamedPart[], parts: NamedParts, copies: ShapeCopies): void {
  for (const part of new Set(named.filter(({ kind }) => kind !== 'edge')))
    for (const shape of parts.outlinesOf(part)) {
      if (part.region) copies.tint(shape, { opacity: '1' });
      else copies.glow(shape, HALO.width, { opacity: HALO.opacity });
    }
}
