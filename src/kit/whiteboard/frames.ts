import type { DrawContext } from '../../contract/language.ts';
import { DiagramError } from '../../errors/diagnostics.ts';
import { suggest } from '../../errors/nearest.ts';

/** The frame that the fence's `frame` option names, if it has that option. */
export function chooseFrame<Frame extends { id: string }>(
  frames: readonly Frame[],
  nameOf: (frame: Frame) => string,
  { options: { frame: wanted } }: DrawContext,
): Frame | undefined {
  if (wanted === undefined) return undefined;
  const frame =
    frames.find((one) => nameOf(one) === wanted || one.id === wanted) ??
    frames.find((one) => nameOf(one).toLowerCase() === wanted.toLowerCase());
  if (frame) return frame;
  throw new DiagramError({
    message: `This drawing has no frame "${wanted}".`,
    hint: frames.length > 0 ? suggest(wanted, frames.map(nameOf)) : 'It has no frames. Remove the frame option.',
  });
}
