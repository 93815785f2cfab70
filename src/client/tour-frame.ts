// Pans and zooms a tour's picture to the parts of one step, in its scroll box or in the viewer.
import { all, boundsOf, boxOf, numberIn, one, tell } from './dom.ts';
import { shownPicture } from './picture.ts';

/** In px: around the parts. */
const MARGIN = 16;
/** A picture that has to be panned anyway is shown this much larger than its least. */
const COMFORT = 1.25;

/** Nothing under `bottom` can be seen. A step that names no part, or no step, gives the picture as it was. */
export function frameStep(guide: Element, step: number, bottom: number): void {
  const [box, viewer] = [one(guide, '.inkfence-scroll')!, one(guide, 'dialog')];
  const picture = shownPicture(box)!;
  const parts = all(viewer ?? picture, `.inkfence-at-${step}`);
  if (viewer) return void tell('frame', [parts, bottom], viewer);
  if (parts.length === 0) return void (box.style.cssText = picture.style.cssText = '');

  const [frame, lit] = [boxOf(box), boundsOf(parts)];
  const top = Math.max(frame.top, numberIn(box.closest('figure')!, 'top'));
  const height = Math.min(frame.top + box.clientHeight, bottom) - top;
  const whole = boxOf(picture);
  const isInView =
    whole.width <= frame.width && whole.height <= frame.height && lit.top >= top && lit.bottom <= top + height;
  if (height < 4 * MARGIN || (isInView && !box.style.height)) return;

  const width = picture.getScreenCTM()!.a * picture.viewBox.baseVal.width;
  const factor = Math.min(
    Math.min(Number(picture.getAttribute('width')), numberIn(picture, '--_min') * COMFORT) / width,
    (box.clientWidth - 2 * MARGIN) / lit.width,
    (height - 2 * MARGIN) / lit.height,
  );
  // The box keeps its height, so that the buttons under it stay. The margins let any part reach the part in view.
  box.style.height = `${frame.height}px`;
  picture.style.cssText = `width:${width * factor}px;margin:${top - frame.top}px auto ${frame.bottom - top - height}px`;
  const now = boundsOf(parts);
  box.scrollBy({
    left: now.x + now.width / 2 - frame.x - box.clientWidth / 2,
    top: now.y + now.height / 2 - top - height / 2,
    // A smooth scroll after a zoom would start from a place that means nothing.
    behavior: Math.abs(factor - 1) < 0.01 ? 'auto' : 'instant',
  });
}
