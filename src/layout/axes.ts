import type { Direction, Size } from './types.ts';

/** 0 is x, and 1 is y. */
export type Axis = 0 | 1;
export type Pair<Value = number> = [x: Value, y: Value];

export const AXES: readonly Axis[] = [0, 1];
export const otherAxis = (axis: Axis): Axis => (1 - axis) as Axis;
export const isAcross = (direction: Direction | undefined): boolean => direction === 'LR' || direction === 'RL';
export const isBackward = (direction: Direction): boolean => direction === 'RL' || direction === 'BT';
export const flowAxisOf = (direction: Direction): Axis => (isAcross(direction) ? 0 : 1);
export const extentOf = (size: Size, axis: Axis): number => (axis === 0 ? size.width : size.height);

/** A pair with `along` on the axis, and `across` on the other. */
export const pairOn = (axis: Axis, along: number, across: number): Pair =>
  axis === 0 ? [along, across] : [across, along];
