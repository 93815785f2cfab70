// Elements that a language shows only during some steps, by `data-steps`.
import { isElement, walk, type SvgElement } from '../svg/tree.ts';

/** `last` is `Infinity` for an element that stays. */
export interface StepRange {
  first: number;
  last: number;
}

export type Ranges = Map<SvgElement, StepRange>;

function parseRange(text: string): StepRange {
  const [, first, dash, last] = /^(\d+)(?:(-)(\d*))?$/.exec(text.trim()) ?? [];
  const range = { first: Number(first), last: dash ? Number(last || Infinity) : Number(first) };
  if (!(range.first <= range.last)) throw new RangeError(`data-steps must be like "2", "2-5" or "2-", not "${text}".`);
  return range;
}

/** Read before the finishing pass, which drops the attribute. */
export function readRanges(root: SvgElement): Ranges {
  const ranges: Ranges = new Map();
  walk(root, (element) => {
    const text = element.attrs['data-steps'];
    if (text !== undefined) ranges.set(element, parseRange(text));
  });
  return ranges;
}

/** Leaves the still picture. */
export function dropPassing(root: SvgElement, ranges: Ranges): void {
  if (ranges.size === 0) return;
  const passing = new Set([...ranges].flatMap(([element, { last }]) => (last < Infinity ? [element] : [])));
  walk(root, (element) => {
    element.children = element.children.filter((child) => !(isElement(child) && passing.has(child)));
  });
}

/** Gives each element a holder to show and hide, since it may have an animation of its own. */
export function holdersOf(root: SvgElement, ranges: Ranges): Ranges {
  const holders: Ranges = new Map();
  const visit = (parent: SvgElement, inText: boolean): void => {
    parent.children = parent.children.map((child) => {
      if (!isElement(child)) return child;
      visit(child, inText || child.name === 'text');
      const range = ranges.get(child);
      if (!range) return child;
      const holder: SvgElement = { name: inText ? 'tspan' : 'g', attrs: {}, children: [child] };
      if (range.last < Infinity) holder.attrs.visibility = 'hidden';
      holders.set(holder, range);
      return holder;
    });
  };
  visit(root, false);
  return holders;
}
