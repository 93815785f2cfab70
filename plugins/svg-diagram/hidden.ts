// A stack of copied shapes hides the labels of all but the top one. Nobody should find or hear those.
import { boxesTouch } from '../../src/kit/internal.ts';
import {
  findAll,
  grown,
  type Point,
  type Shape,
  type Survey,
  type SvgElement,
  type SvgTools,
} from '../../src/plugin.ts';

const OPAQUE = /^(#[\da-f]{3}|#[\da-f]{6}|rgb\([^,/]*(,[^,/]*){0,2}\)|white|black)$/i;

const isOpaque = ({ element: { name, attrs } }: Shape): boolean =>
  name !== 'image' && OPAQUE.test(attrs.fill ?? '') && !attrs.opacity && Number(attrs['fill-opacity'] ?? 1) === 1;

const mayShowThrough = ({ attrs }: SvgElement): boolean =>
  ['clip-path', 'mask', 'filter', 'data-steps'].some((name) => (attrs[name] ?? 'none') !== 'none') ||
  attrs.display === 'none' ||
  attrs.visibility === 'hidden' ||
  Number(attrs.opacity) === 0;

/** Takes them out of the drawing and of its survey. `own` gives the drawing's element for one of the survey. */
export function dropHiddenText(
  picture: Survey,
  root: SvgElement,
  own: (copy: SvgElement) => SvgElement,
  { ringsHold }: SvgTools,
): void {
  const partial = new Set(findAll(root, mayShowThrough).flatMap((one) => findAll(one, Boolean)));
  const covers = picture.shapes.filter((shape) => isOpaque(shape) && !partial.has(own(shape.element)));
  const shown = new Set<SvgElement>();
  for (const { text, box: whole, order } of picture.labels) {
    const box = grown(whole, -1);
    const points = [0, 0.25, 0.5, 0.75, 1].flatMap((across) =>
      [0, 0.5, 1].map((down): Point => [box.x + box.width * across, box.y + box.height * down]),
    );
    const later = covers.filter((shape) => shape.order > order && boxesTouch(shape.box, box));
    const isCovered = (point: Point): boolean =>
      later.some(({ outline, element }) => ringsHold(outline, point, element.attrs['fill-rule'] === 'evenodd'));
    if (!points.every(isCovered)) shown.add(text);
  }
  for (const { text } of picture.labels) if (!shown.has(text)) own(text).attrs.display = 'none';
  picture.labels = picture.labels.filter(({ text }) => shown.has(text));
}
