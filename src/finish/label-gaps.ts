// Engines hide the line under an edge's label with a patch of the page's colour, which shows on any other page
// and inside any tinted group. This cuts a real gap in the line instead.
import {
  apply,
  boxEncloses,
  boxesTouch,
  boxHolds,
  centreOf,
  cornersOf,
  invert,
  type Box,
  type Matrix,
} from '../svg/geometry.ts';
import type { Shape, Survey } from '../svg/survey.ts';
import { h, round, walk, type SvgElement } from '../svg/tree.ts';
import { parseColor, toHex } from '../theme/color.ts';
import type { Theme } from '../theme/types.ts';

const MAX_PATCH_HEIGHT = 120;

const isUnpainted = (paint = 'none'): boolean => paint === 'none' || parseColor(paint)?.alpha === 0;
const isLine = ({ element }: Shape): boolean => element.name === 'line' || isUnpainted(element.attrs.fill);

function isPatch({ element: { name, attrs }, box, order }: Shape, { labels }: Survey, theme: Theme): boolean {
  const fill =
    name === 'rect' && isUnpainted(attrs.stroke) && box.height < MAX_PATCH_HEIGHT && parseColor(attrs.fill ?? '');
  if (!fill || toHex(fill.rgb) !== theme.light.background) return false;
  return labels.some((label) => label.order > order && boxHolds(box, centreOf(label.box)));
}

function ring(box: Box, toLocal: Matrix): string {
  return `M${cornersOf(box)
    .map(([x, y]) =>
      apply(toLocal, x, y)
        .map((value) => round(Math.round(value * 2) / 2))
        .join(' '),
    )
    .join(' ')}z`;
}

/** Removes the patches from the tree and from the survey. One that hides more than lines stays. */
export function cutLabelGaps(root: SvgElement, frame: Box, picture: Survey, theme: Theme): void {
  const gaps = new Set<Shape>();
  const crossing = new Set<Shape>();
  for (const patch of picture.shapes.filter((shape) => isPatch(shape, picture, theme))) {
    const under = picture.shapes.filter((shape) => shape.order < patch.order && boxesTouch(shape.box, patch.box, -1));
    const lines = under.filter((shape) => isLine(shape) && !shape.element.attrs['clip-path']);
    if (
      lines.length === 0 ||
      under.some((shape) => gaps.has(shape) || !(lines.includes(shape) || boxEncloses(shape.box, patch.box)))
    )
      continue;
    gaps.add(patch);
    for (const line of lines) crossing.add(line);
  }
  if (gaps.size === 0) return;

  // A clip path is read in the coordinates of the element that uses it.
  const whole = { x: frame.x - 20, y: frame.y - 20, width: frame.width + 40, height: frame.height + 40 };
  const ids = new Map<string, string>();
  for (const { element, matrix } of crossing) {
    if (!ids.has(matrix.join())) {
      const id = `inkfence-gaps-${ids.size}`;
      const toLocal = invert(matrix);
      const d = [whole, ...[...gaps].map((gap) => gap.box)].map((box) => ring(box, toLocal)).join('');
      root.children.push(h('clipPath', { id }, h('path', { d, 'clip-rule': 'evenodd' })));
      ids.set(matrix.join(), id);
    }
    element.attrs['clip-path'] = `url(#${ids.get(matrix.join())})`;
  }
  const removed = new Set<unknown>([...gaps].map((gap) => gap.element));
  walk(root, (element) => void (element.children = element.children.filter((child) => !removed.has(child))));
  picture.shapes = picture.shapes.filter((shape) => !gaps.has(shape));
}
