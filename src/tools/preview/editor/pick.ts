// From a click in a picture to a line of its source.
import { boxHolds, distanceToLines, type Point } from '../../../svg/geometry.ts';
import type { Outline, Target } from '../edit/protocol.ts';

/** In px: how near to an edge a click must be. */
const REACH = 7;

const squeezed = (text: string): string => text.replace(/\s/g, '');
const areaOf = ({ box }: Target): number => box!.width * box!.height;

function targetAt({ clientX, clientY }: MouseEvent, picture: SVGSVGElement, targets: Target[]): Target | undefined {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM()!.inverse());
  const point: Point = [x, y];
  const edge = targets.find(({ route }) => route && distanceToLines([route], point) <= REACH);
  const holders = targets.filter(({ box, route }) => box && !route && boxHolds(box, point));
  return edge ?? holders.toSorted((a, b) => areaOf(a) - areaOf(b))[0];
}

/** The text that was clicked, or the one in the shape that was. */
function textAt(clicked: Element, picture: SVGSVGElement): string | undefined {
  const { left, right, top, bottom } = clicked.getBoundingClientRect();
  const isInside = (text: Element): boolean => {
    const box = text.getBoundingClientRect();
    return box.left >= left && box.right <= right && box.top >= top && box.bottom <= bottom;
  };
  const text =
    clicked.closest('text') ?? (clicked === picture ? undefined : [...picture.querySelectorAll('text')].find(isInside));
  return text?.textContent?.trim();
}

export function lineAt(event: MouseEvent, { targets, width }: Outline, source: string): number | undefined {
  const clicked = event.target as Element;
  const picture = clicked.closest<SVGSVGElement>('.inkfence-scroll>svg');
  if (!picture) return undefined;
  // The targets lie in one layout. In a phone's, or in one chart of several, a part is known by its text.
  const isSameLayout = Number(picture.getAttribute('width')) === width && !picture.closest('.inkfence-chart');
  const placed = isSameLayout ? targetAt(event, picture, targets) : undefined;
  const text = placed && !clicked.closest('text') ? placed.label : textAt(clicked, picture);
  const named = text ? targets.filter(({ label }) => squeezed(label) === squeezed(text)) : [];
  const target = named.find((one) => one === placed) ?? named[0] ?? placed;
  if (target?.line && !picture.closest('.inkfence-chart')) return target.line;
  const wanted = squeezed(text ?? '');
  return (wanted && source.split('\n').findIndex((line) => squeezed(line).includes(wanted)) + 1) || undefined;
}
