// The markup that ties a figure to the numbered list after it. Its CSS is in figure/tour.ts.
import type { TourStep } from '../contract/tour.ts';

/** The class of the element that holds both. */
export const GUIDE = 'inkfence-guide';
export const LIST = 'inkfence-tour';
export const itemClasses = (index: number): string[] => ['inkfence-item', `inkfence-item-${index}`];

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const tourStep = (number: number, names: string[], text: string): TourStep => ({
  number,
  names: [...new Set(names.map(oneLine))].filter(Boolean),
  text: oneLine(text),
});
