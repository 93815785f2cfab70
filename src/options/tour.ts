import type { Block } from '../api.ts';
import type { TourStep } from '../contract/tour.ts';
import type { Finding } from '../errors/findings.ts';
import { isOff, readFenceOptions, type FenceOptions } from './fence.ts';

const isOn = ({ tour }: FenceOptions): boolean => tour !== undefined && !isOff(tour);

/** Whether a host should look for the list after a block. */
export const asksForTour = (block: Pick<Block, 'meta' | 'options'>): boolean => isOn(readFenceOptions(block));

export const tourOf = ({ steps }: Block, fence: FenceOptions): TourStep[] | undefined =>
  isOn(fence) && steps?.length ? steps : undefined;

export function tourFindings(block: Block, fence: FenceOptions): Finding[] {
  const warning = (message: string, hint: string): Finding[] => [
    { severity: 'warning', ruleId: 'tour/no-steps', message, hint },
  ];
  if (!isOn(fence)) return [];
  if (!block.steps?.length)
    return warning('This tour has no steps.', 'Put a numbered list straight after the diagram.');
  if (block.steps.some(({ names }) => names.length > 0)) return [];
  return warning('No step of this tour names a part.', 'Write the name of a part in **bold** or as `code`.');
}
