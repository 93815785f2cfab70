// The sizes of nodes in a grid: room for the edges that meet them, and one size for those that stand in line.
import type { Axis, Plan } from './grid-plan.ts';
import type { Scene, Size, Sizes } from './types.ts';

const SIDES = ['width', 'height'] as const;
const CLEAR_OF_CORNER = 12;
const NEAR_MEDIAN = 1.45;

/** The nodes of a column get one width. With `isEven`, so do those of a row, and all that differ little. */
export function evenSizes(scene: Scene, sizes: Sizes, plan: Plan, isEven: boolean): Map<string, Size> {
  const even = new Map(scene.nodes.map(({ id }) => [id, { ...sizes.nodes.get(id)! }]));
  const growing = new Set(scene.nodes.filter(({ shape }) => shape !== 'diamond').map(({ id }) => id));
  for (const [i, { from, to }] of scene.edges.entries()) {
    for (const [id, { axis, offset }] of [[from, plan.runs[i]![0]!] as const, [to, plan.runs[i]!.at(-1)!] as const]) {
      const [size, side] = [even.get(id)!, SIDES[1 - axis]!];
      if (growing.has(id)) size[side] = Math.max(size[side], 2 * (Math.abs(offset) + CLEAR_OF_CORNER));
    }
  }
  const freeOn = (side: keyof Size): string[] =>
    scene.nodes
      .filter((node) => growing.has(node.id) && !node.noteOn && !node[side] && !(node.isSlim && side === 'height'))
      .map(({ id }) => id);
  const match = (side: keyof Size, axis: Axis, maxGrowth: number): void => {
    const lineOf = (id: string): string => plan.blocks.get(id)![axis].join();
    const largest = new Map<string, number>();
    for (const id of freeOn(side)) largest.set(lineOf(id), Math.max(largest.get(lineOf(id)) ?? 0, even.get(id)![side]));
    for (const id of freeOn(side))
      if (largest.get(lineOf(id))! <= even.get(id)![side] * maxGrowth) even.get(id)![side] = largest.get(lineOf(id))!;
  };
  if (isEven) {
    const all = freeOn('width').map((id) => even.get(id)!);
    const widths = all.map(({ width }) => width).toSorted((a, b) => a - b);
    const common = widths.findLast((width) => width <= widths[widths.length >> 1]! * NEAR_MEDIAN)!;
    for (const size of all) size.width = Math.max(size.width, common);
  }
  if (isEven && plan.flowAxis === 1) match('width', 1, 2.5);
  else match('width', 0, 3);
  match('height', 1, 1.6);
  if (scene.layout === 'path' || scene.layout === 'snake') {
    // Steps read as a series when their cards have one height.
    const cards = freeOn('height').map((id) => even.get(id)!);
    const lowest = Math.min(...cards.map(({ height }) => height));
    const common = Math.max(...cards.map(({ height }) => (height <= lowest * 2 ? height : 0)));
    for (const size of cards) size.height = Math.max(size.height, common);
  }
  return even;
}
