import { hashOf } from '../../files/hash.ts';
import { cornersOf, type Box, type Point } from '../../svg/geometry.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import { distance, towards } from './geometry.ts';

/** Path numbers to a tenth of a pixel. */
export const numbers = (values: readonly number[]): string =>
  values
    .map((value) => Math.round(value * 10) / 10 + 0)
    .join(' ')
    .replaceAll(' -', '-');

export const pathOf = (points: readonly Point[], closed = false): string =>
  `M${numbers(points.flat())}${closed ? 'z' : ''}`;

/** Straight lines whose corners are rounded as far as `radius` from each point. */
export function roundedPath(points: readonly Point[], radius: number, closed = false): string {
  const steps = points.map((point, i) => {
    const command = i === 0 ? 'M' : 'L';
    if (!closed && (i === 0 || i === points.length - 1)) return command + numbers(point);
    const [before, after] = [points.at(i - 1)!, points[(i + 1) % points.length]!];
    const reach = Math.min(radius, distance(point, before) / 2, distance(point, after) / 2);
    const curve = numbers([...point, ...towards(point, after, reach)]);
    return `${command}${numbers(towards(point, before, reach))}Q${curve}`;
  });
  return steps.join('') + (closed ? 'z' : '');
}

/** Shows `content` inside a path alone. `key` tells it from other uses of the same path. */
export function clipped(key: string, d: string, content: SvgElement[]): SvgElement {
  const id = `clip-${hashOf(`${key} ${d}`).slice(0, 12)}`;
  const clip = h('clipPath', { id }, h('path', { d, 'clip-rule': 'evenodd' }));
  return h('g', {}, clip, h('g', { 'clip-path': `url(#${id})` }, content));
}

/** A path of all that lies near `around` but `gap`, to keep a line out of its label. */
export function gapAround(gap: Box, around: Box): string {
  const outer = { x: around.x - 200, y: around.y - 200, width: around.width + 400, height: around.height + 400 };
  return pathOf(cornersOf(outer), true) + pathOf(cornersOf(gap), true);
}
