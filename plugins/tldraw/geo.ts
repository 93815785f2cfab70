// The outlines of geo shapes, in a box at the origin.
import svgpath from 'svgpath';
import { boxAround, type Point } from '../../src/plugin.ts';
import { between, distance, pathOf, pointAlong, pointsOnEllipse, roundedPath } from '../../src/kit/whiteboard/all.ts';

export interface Geo {
  outline: Point[];
  d: string;
  /** Lines inside it. */
  marks?: Point[][];
}

const pairs = (...values: number[]): Point[] => values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]!] as const]));
const turned = (points: Point[]): Point[] => points.map(([x, y]) => [y, x]);

function stretched(points: Point[], w: number, h: number): Point[] {
  const box = boxAround(points);
  return points.map(([x, y]) => [((x - box.x) / box.width) * w, ((y - box.y) / box.height) * h]);
}

const around = (count: number, radius: (i: number) => number = () => 1): Point[] =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [Math.sin(angle) * radius(i), -Math.cos(angle) * radius(i)];
  });

function blockArrow(w: number, h: number): Point[] {
  const [neck, side] = [w - Math.min(w, h) * 0.38, h * 0.16];
  return pairs(0, side, neck, side, neck, 0, w, h / 2, neck, h, neck, h - side, 0, h - side);
}

const slant = (w: number, h: number): number => Math.min(w, h) * 0.38;
const box = (w: number, h: number): Point[] => pairs(0, 0, w, 0, w, h, 0, h);

const POLYGONS: Record<string, (w: number, h: number) => Point[]> = {
  rectangle: box,
  'x-box': box,
  'check-box': box,
  triangle: (w, h) => pairs(w / 2, 0, w, h, 0, h),
  diamond: (w, h) => pairs(w / 2, 0, w, h / 2, w / 2, h, 0, h / 2),
  pentagon: (w, h) => stretched(around(5), w, h),
  hexagon: (w, h) => stretched(around(6), w, h),
  octagon: (w, h) => stretched(around(8), w, h),
  star: (w, h) =>
    stretched(
      around(10, (i) => (i % 2 ? 0.5 : 1)),
      w,
      h,
    ),
  rhombus: (w, h) => pairs(slant(w, h), 0, w, 0, w - slant(w, h), h, 0, h),
  'rhombus-2': (w, h) => pairs(0, 0, w - slant(w, h), 0, w, h, slant(w, h), h),
  trapezoid: (w, h) => pairs(slant(w, h), 0, w - slant(w, h), 0, w, h, 0, h),
  'arrow-right': blockArrow,
  'arrow-left': (w, h) => blockArrow(w, h).map(([x, y]) => [w - x, y]),
  'arrow-down': (w, h) => turned(blockArrow(h, w)),
  'arrow-up': (w, h) => turned(blockArrow(h, w)).map(([x, y]) => [x, h - y]),
};

function pill(w: number, h: number): Point[] {
  const side = Math.min(w, h);
  return pointsOnEllipse(side, side, 50).map(([x, y]) => [
    x > side / 2 ? x + w - side : x,
    y > side / 2 ? y + h - side : y,
  ]);
}

function cloud(w: number, h: number): Geo {
  const inset = Math.min(w, h) * 0.13;
  const inner = pill(w - 2 * inset, h - 2 * inset).map(([x, y]): Point => [x + inset, y + inset]);
  const count = Math.max(6, Math.min(40, Math.round((w + h) / (inset * 2.8 || 1))));
  const ring = [...inner, inner[0]!];
  const dips = Array.from({ length: count }, (_, i) => pointAlong(ring, (i + 0.5 + 0.14 * Math.sin(i * 2.4)) / count));
  const outline: Point[] = [];
  const arcs = dips.map((from, i) => {
    const to = dips[(i + 1) % count]!;
    const [chord, middle] = [distance(from, to) || 1, between(from, to)];
    const rise = Math.min(inset * 1.3, chord * 0.36) || 1;
    outline.push(from, [
      middle[0] + ((to[1] - from[1]) / chord) * rise,
      middle[1] - ((to[0] - from[0]) / chord) * rise,
    ]);
    const radius = (chord ** 2 / (8 * rise) + rise / 2).toFixed(1);
    return `A${radius} ${radius} 0 0 1 ${pathOf([to]).slice(1)}`;
  });
  return { outline, d: `${pathOf([dips[0]!])}${arcs.join('')}z` };
}

function heart(w: number, h: number): Geo {
  const curve = Array.from({ length: 64 }, (_, i): Point => {
    const t = (Math.PI * i) / 32;
    return [Math.sin(t) ** 3, 5 * Math.cos(2 * t) + 2 * Math.cos(3 * t) + Math.cos(4 * t) - 13 * Math.cos(t)];
  });
  const outline = stretched(curve, w, h);
  return { outline, d: pathOf(outline, true) };
}

function rounded(outline: Point[], rx: number, ry: number, w: number, h: number): Geo {
  const arc = (x: number, y: number): string => `A${rx.toFixed(1)} ${ry.toFixed(1)} 0 0 1 ${pathOf([[x, y]]).slice(1)}`;
  const line = (x: number, y: number): string => `L${pathOf([[x, y]]).slice(1)}`;
  const top = `${pathOf([[0, ry]])}${arc(rx, 0)}${line(w - rx, 0)}${arc(w, ry)}`;
  return { outline, d: `${top}${line(w, h - ry)}${arc(w - rx, h)}${line(rx, h)}${arc(0, h - ry)}z` };
}

const CURVES: Record<string, (w: number, h: number) => Geo> = {
  ellipse: (w, h) => rounded(pointsOnEllipse(w, h), w / 2, h / 2, w, h),
  oval: (w, h) => rounded(pill(w, h), Math.min(w, h) / 2, Math.min(w, h) / 2, w, h),
  cloud,
  heart,
};

export const GEO_NAMES = [...Object.keys(POLYGONS), ...Object.keys(CURVES)];

/** `radius` softens the corners of a polygon. A name that is not known gives a rectangle. */
export function geoOf(name: string, w: number, h: number, radius = 0): Geo {
  if (Object.hasOwn(CURVES, name)) return CURVES[name]!(w, h);
  const outline = (Object.hasOwn(POLYGONS, name) ? POLYGONS[name]! : box)(w, h);
  const d = radius ? roundedPath(outline, radius, true) : pathOf(outline, true);
  const [side, edge] = [Math.min(w, h) * 0.3, radius / 2];
  const tick = pairs(-0.8, 0.1, -0.2, 0.9, 0.9, -0.8).map(([x, y]): Point => [w / 2 + x * side, h / 2 + y * side]);
  const cross = [pairs(edge, edge, w - edge, h - edge), pairs(w - edge, edge, edge, h - edge)];
  return { outline, d, marks: name === 'x-box' ? cross : name === 'check-box' ? [tick] : [] };
}

/** Mirrors a shape within its box. Its label stays upright. */
export function flipped(geo: Geo, w: number, h: number, { flipX, flipY }: Record<'flipX' | 'flipY', boolean>): Geo {
  if (!flipX && !flipY) return geo;
  const flip = (points: Point[]): Point[] => points.map(([x, y]) => [flipX ? w - x : x, flipY ? h - y : y]);
  const matrix = [flipX ? -1 : 1, 0, 0, flipY ? -1 : 1, flipX ? w : 0, flipY ? h : 0];
  return {
    outline: flip(geo.outline),
    d: svgpath(geo.d).matrix(matrix).round(1).toString(),
    marks: geo.marks?.map(flip),
  };
}
