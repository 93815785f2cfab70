import type { Point } from './geometry.ts';

export const distance = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

export const between = (a: Point, b: Point, share = 0.5): Point => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];

export const towards = (a: Point, b: Point, length: number): Point => between(a, b, length / (distance(a, b) || 1));
