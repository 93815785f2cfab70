// No yellow reaches 3:1 on white, and a dark one is olive. So a yellow line keeps its colour, on a dark casing.
import { lengthOf, numbersIn, pointAlong, type Point } from '../../svg/geometry.ts';
import { outlineOf } from '../../svg/outline.ts';
import type { Shape } from '../../svg/survey.ts';
import { h, round } from '../../svg/tree.ts';
import { toOklch, type Rgb } from '../../theme/color.ts';
import { isYellow } from '../../theme/dark.ts';
import type { Rules } from '../rules.ts';
import { writePaints } from './paint-rules.ts';
import type { Paint } from './paint.ts';

export const CASING: Paint = { light: [122, 94, 0], dark: [61, 47, 0], alpha: 1 };
/** In px, on each side. */
export const CASING_WIDTH = 0.7;
const MIN_LINE_WIDTH = 2;
const MAX_DASHES = 400;

export function needsCasing(color: Rgb, paint: Paint): boolean {
  const own = toOklch(color);
  return isYellow(own) && own.l > 0.8 && own.c > 0.1 && toOklch(paint.light).l < own.l - 0.1;
}

function dashesOf(line: Point[], [on = 0, off = on]: number[]): Point[][] {
  const length = lengthOf(line);
  if (on <= 0 || off <= 0 || length / (on + off) > MAX_DASHES) return [line];
  return Array.from({ length: Math.ceil(length / (on + off)) }, (_, i) =>
    [0, on / 2, on].map((distance) => pointAlong(line, Math.min(1, (i * (on + off) + distance) / length))),
  );
}

/** The outline of a stroke. */
function bandAround(line: Point[], reach: number): string {
  const side = (points: Point[]): string[] =>
    points.map(([x, y], i) => {
      const [before, after] = [points[i - 1] ?? points[i]!, points[i + 1] ?? points[i]!];
      const angles = [Math.atan2(y - before[1], x - before[0]), Math.atan2(after[1] - y, after[0] - x)];
      const [into, out] = i === 0 ? [angles[1]!, angles[1]!] : after === points[i] ? [angles[0]!, angles[0]!] : angles;
      const middle = Math.atan2(Math.sin(into!) + Math.sin(out!), Math.cos(into!) + Math.cos(out!));
      const mitre = reach / Math.max(0.5, Math.cos(out! - middle));
      return `${round(x - Math.sin(middle) * mitre)} ${round(y + Math.cos(middle) * mitre)}`;
    });
  const distinct = line.filter((point, i) => String(point) !== String(line[i - 1]));
  return `M${[...side(distinct), ...side(distinct.toReversed())].join(' ')}z`;
}

/** Turns a line's element into a group of the casing and the line, so that they fade and move together. */
export function addCasing(shape: Shape, rules: Rules): void {
  const group = shape.element;
  const { transform, 'clip-path': clip, ...attrs } = group.attrs;
  const width = Math.max(MIN_LINE_WIDTH, Number.parseFloat(attrs['stroke-width'] ?? '1'));
  const line = { ...group, attrs: { ...attrs, 'stroke-width': String(width) } };
  const dashes = outlineOf(line).flatMap((part) => dashesOf(part, numbersIn(attrs['stroke-dasharray'])));
  const casing = h('path', { d: dashes.map((dash) => bandAround(dash, width / 2 + CASING_WIDTH)).join('') });
  writePaints(casing, { fill: CASING, stroke: null }, rules);
  Object.assign(group, h('g', { transform, 'clip-path': clip }, casing, line));
  shape.element = line;
}
