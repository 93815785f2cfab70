// Decides what each colour of a picture is for (an area, a line, a label), and paints it for both modes.
import { apply, boxEncloses, boxHolds, centreOf, pointAlong, scaleOf, type Point } from '../../svg/geometry.ts';
import { SHAPES } from '../../svg/outline.ts';
import { placedBox, type Label, type Shape, type Survey } from '../../svg/survey.ts';
import { walk, type SvgElement } from '../../svg/tree.ts';
import { keyOf, toOklch } from '../../theme/color.ts';
import { worstContrast } from '../../theme/contrast.ts';
import type { Theme } from '../../theme/types.ts';
import { mostCommon, type Backdrop } from './backdrop.ts';
import { writePaints, type Paints } from './paint-rules.ts';
import { bothModes, Painter, type Color } from './paint.ts';
import { colorReader, type ReadColor } from './read-color.ts';
import type { Rules } from '../rules.ts';
import { Surfaces } from './surfaces.ts';
import { withYellow, YellowBorders } from './yellow.ts';

/** A filled shape up to this size, with no label on it, is an arrowhead, a dot or a bar and not an area. */
const MARK_SIZE = 17;
/** A stroke from this width on is an area, such as a flow of a Sankey diagram. */
const BAND_WIDTH = 6;

/** Where in a label's box the surface is looked at. */
const SAMPLES = Array.from({ length: 14 }, (_, i): Point => [((i >> 1) + 0.5) / 7, i % 2 ? 0.7 : 0.3]);

/** And where along a line. */
const ALONG = [0.15, 0.35, 0.5, 0.65, 0.85];

const PAINTED = ['fill', 'stroke'] as const;

/** In px². */
const ZONE_AREA = 25_000;

type UseOf = (shape: Shape, fill: Color) => 'mark' | 'zone' | 'area';

interface Job {
  painter: Painter;
  surfaces: Surfaces;
  read: ReadColor;
  rules: Rules;
  write: WriteShape;
  borders: YellowBorders;
  shading: ReadonlySet<SvgElement>;
}

export type WriteShape = (shape: Shape, paints: Paints) => void;

export function recolor(
  root: SvgElement,
  surveyed: Survey,
  theme: Theme,
  rules: Rules,
  warn: (message: string, quoted: string) => void,
  { glyphs, shading }: Record<'glyphs' | 'shading', ReadonlySet<SvgElement>>,
  write: WriteShape = ({ element }, paints) => writePaints(element, paints, rules),
): void {
  const read = colorReader(root, theme.light.line, warn);
  const job: Job = {
    painter: new Painter(theme),
    surfaces: new Surfaces(theme),
    read,
    rules,
    write,
    shading,
    borders: new YellowBorders(),
  };
  paintDefinitions(root, job);
  const useOf = fillUses(surveyed, job);
  for (const shape of surveyed.shapes) {
    if (glyphs.has(shape.element)) paintGlyph(shape, job);
    else if (shape.element.name !== 'image') paintShape(shape, useOf, job);
  }
  paintLabels(surveyed.labels, job);
}

/** Gradients, patterns and markers have no one place, so they are painted as if on the page. */
function paintDefinitions(root: SvgElement, { painter, surfaces, read, rules }: Job): void {
  const page = surfaces.behind(() => [[0, 0]], { x: 0, y: 0, width: 0, height: 0 }, 0);
  walk(root, (definition) => {
    if (definition.name === 'stop') {
      const color = read(definition, 'stop-color');
      writePaints(definition, { 'stop-color': color && painter.area(color) }, rules);
    }
    if (definition.name !== 'marker' && definition.name !== 'pattern') return true;
    walk(definition, (element) => {
      if (!SHAPES.has(element.name)) return;
      const paints: Paints = {};
      for (const property of PAINTED) {
        const color = read(element, property);
        if (color?.isReference) continue;
        const isArea = color && (definition.name === 'pattern' || (property === 'fill' && toOklch(color.rgb).l > 0.85));
        paints[property] = color && (isArea ? painter.area(color) : painter.line(color, page));
      }
      delete element.attrs.opacity;
      writePaints(element, paints, rules);
    });
    return false;
  });
}

function fillUses({ shapes, labels }: Survey, { read, shading }: Job): UseOf {
  const isSmall = ({ box }: Shape): boolean =>
    Math.max(box.width, box.height) <= MARK_SIZE || Math.min(box.width, box.height) <= 3;
  const areaColors = new Set<number>();
  for (const shape of shapes) {
    const fill = isSmall(shape) ? null : read(shape.element, 'fill');
    if (fill) areaColors.add(keyOf(fill.rgb));
  }
  const isZone = ({ box, order, element }: Shape): boolean =>
    box.width * box.height > ZONE_AREA &&
    (element.name !== 'path' || shading.has(element)) &&
    shapes.some((inner) => inner.order > order && boxEncloses(box, inner.box, -2));
  const isMark = (shape: Shape, fill: Color): boolean => {
    const { l, c } = toOklch(fill.rgb);
    const isInk = l < 0.4 && c < 0.05 && Math.min(shape.box.width, shape.box.height) <= MARK_SIZE * 2;
    // A legend's swatch is small, but must match the area that it stands for.
    if (!isInk && (!isSmall(shape) || areaColors.has(keyOf(fill.rgb)))) return false;
    const stroke = read(shape.element, 'stroke');
    if (l > 0.85 && !(stroke && keyOf(stroke.rgb) === keyOf(fill.rgb))) return false;
    return !labels.some((label) => label.order > shape.order && boxHolds(shape.box, centreOf(label.box)));
  };
  return (shape, fill) => (isMark(shape, fill) ? 'mark' : isZone(shape) ? 'zone' : 'area');
}

function paintShape(shape: Shape, useOf: UseOf, job: Job): void {
  const { painter, surfaces, read, write } = job;
  const { element, box, order, outline } = shape;
  const isLine = element.name === 'line' || (outline.length === 1 && outline[0]!.length === 2);
  const fill = isLine ? null : read(element, 'fill');
  const width = Number.parseFloat(element.attrs['stroke-width'] ?? '1') * scaleOf(shape.matrix);
  const stroke = width === 0 ? null : read(element, 'stroke');
  const behind = (points: () => Point[]): Backdrop => surfaces.behind(points, box, order);

  const use = fill && !fill.isReference ? useOf(shape, fill) : 'area';
  const fillPaint =
    fill &&
    (use === 'mark'
      ? painter.line(
          fill,
          behind(() => [centreOf(box)]),
        )
      : painter[use](fill));
  let strokePaint = null;
  const isBand = width >= BAND_WIDTH && !fill && stroke !== null && toOklch(stroke.rgb).c > 0.02;
  if (stroke && (isBand || job.shading.has(element) || stroke.isReference)) strokePaint = painter.area(stroke);
  else if (stroke) {
    const { light, dark } = behind(() => ALONG.map((share) => pointAlong(outline[0]!, share)));
    const mostly = { light: [mostCommon(light)], dark: [mostCommon(dark)] };
    strokePaint = fillPaint ? painter.border(stroke, fillPaint, mostly) : painter.line(stroke, mostly);
  }
  const yellow = job.borders.next(
    shape,
    use === 'area' ? fillPaint : null,
    job.shading.has(element) ? strokePaint : null,
  );
  if (yellow && !stroke?.isReference) strokePaint = withYellow(strokePaint, fillPaint, yellow);
  // An arrowhead is no surface for another that ends at the same place.
  if (fillPaint && use !== 'mark') surfaces.add(shape, fillPaint);
  if (strokePaint && width >= BAND_WIDTH) surfaces.add(shape, strokePaint, width / 2);

  const paints: Paints = { fill: fillPaint, stroke: strokePaint };
  if (fill?.isReference) leaveToGradient(element, paints, 'fill');
  if (stroke?.isReference) leaveToGradient(element, paints, 'stroke');
  if (Number(element.attrs.opacity) > 0) delete element.attrs.opacity;
  write(shape, paints);
}

/** Opacity becomes part of each plain paint, so a gradient must take it over too. */
function leaveToGradient({ attrs }: SvgElement, paints: Paints, property: 'fill' | 'stroke'): void {
  delete paints[property];
  const name = `${property}-opacity`;
  if (attrs.opacity) attrs[name] = String(Number(attrs.opacity) * Number(attrs[name] ?? 1));
}

/** An icon of one colour or a formula is ink on what lies behind it, whatever its size and colour. */
function paintGlyph({ element, box, order }: Shape, { painter, surfaces, read, rules }: Job): void {
  const backdrop = surfaces.behind(() => [centreOf(box)], box, order);
  const paints: Paints = {};
  for (const property of PAINTED) {
    const color = read(element, property);
    if (color?.isReference) continue;
    paints[property] = color && painter[toOklch(color.rgb).c > 0.05 ? 'line' : 'ink'](color, backdrop);
  }
  if (Number(element.attrs.opacity) > 0) delete element.attrs.opacity;
  writePaints(element, paints, rules);
}

function paintLabels(labels: readonly Label[], { painter, surfaces, read, rules }: Job): void {
  const backdrops = new Map<SvgElement, Backdrop>();
  for (const { runs, matrix, order } of labels) {
    for (const { element, box } of runs) {
      const points = (): Point[] =>
        SAMPLES.map((share) => apply(matrix, box.x + box.width * share[0], box.y + box.height * share[1]));
      const found = surfaces.behind(points, placedBox(matrix, box), order);
      const earlier = backdrops.get(element);
      backdrops.set(element, earlier ? bothModes((mode) => [...earlier[mode], ...found[mode]]) : found);
    }
  }
  const inks = Array.from(backdrops, ({ 0: element, 1: backdrop }) => {
    const color = read(element, 'fill');
    return { element, backdrop, ink: color && painter.ink(color, backdrop) };
  });
  for (const text of new Set(labels.map((label) => label.text))) {
    walk(text, (element) => void (Number(element.attrs.opacity) > 0 && delete element.attrs.opacity));
  }
  for (const { element, backdrop, ink } of inks) {
    const { attrs } = element;
    const straddles =
      ink && Math.min(worstContrast(ink.light, backdrop.light), worstContrast(ink.dark, backdrop.dark)) < 4.5;
    // A halo in the colour of the main surface carries a label across the others.
    const hasHalo = ink && (straddles || (attrs['paint-order']?.startsWith('stroke') && attrs.stroke !== 'none'));
    if (hasHalo) Object.assign(attrs, { 'paint-order': 'stroke', 'stroke-width': '3', 'stroke-linejoin': 'round' });
    const halo = hasHalo ? { ...bothModes((mode) => mostCommon(backdrop[mode])), alpha: 1 } : null;
    writePaints(element, { fill: ink, stroke: halo }, rules);
  }
}
