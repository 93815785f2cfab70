// Turns a drawing into a picture for its column, with a copy for phones where that one does not fit them.
import type { Drawing } from '../contract/drawing.ts';
import { finish, paint, type FinishOptions, type Picture } from '../finish/finish.ts';
import type { Prepared } from '../finish/prepare.ts';
import { chooseLayouts, switchingWidth, type Prepare } from './choose.ts';
import { phoneCopy } from './phone-copy.ts';
import type { Fit } from './room.ts';

/** Without a `fit`, the drawing is finished as it is. */
export async function fitPicture(
  drawing: Drawing,
  fit: Fit | undefined,
  prepare: Prepare,
  optionsFor: (prepared: Prepared) => FinishOptions,
): Promise<Picture> {
  const first = await prepare(drawing);
  const { wide, narrow } = fit ? await chooseLayouts(first, fit, prepare) : { wide: first };
  const picture = await finish(wide, optionsFor(wide));
  if (!narrow) return picture;
  // Lint reports on the wide layout alone.
  const painted = await paint(narrow, { ...optionsFor(narrow), inspect: undefined });
  return { ...picture, narrow: phoneCopy(painted, picture), narrowBelow: switchingWidth(picture, fit!) };
}
