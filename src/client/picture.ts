import { all } from './dom.ts';

/** The layout that is on show, of the picture that a control belongs to or that a chart holds. */
export function shownPicture(near: Element): SVGSVGElement | undefined {
  const pictures = all<SVGSVGElement>(near.closest('.inkfence-chart,figure')!, '.inkfence-scroll>svg');
  return pictures.find((picture) => getComputedStyle(picture).display !== 'none');
}

/** The first opaque background at or above an element. */
export function pageColor(element: Element): string {
  const { backgroundColor } = getComputedStyle(element);
  if (!/^rgba|\//.test(backgroundColor)) return backgroundColor;
  return element.parentElement ? pageColor(element.parentElement) : 'Canvas';
}

/** The chart that a link opens, if any. */
export function chartOf(link: Element | null): HTMLElement | undefined {
  // Under Material's instant navigation, a link in a picture has `xlink:href`.
  const href = link?.getAttribute('href') ?? link?.getAttribute('xlink:href');
  const target = document.getElementById(href?.split(/^#/)[1] ?? '');
  return target?.matches('.inkfence-chart') ? target : undefined;
}

/** The chart that is on show, of the drill-down that an element lies in. */
export const shownChart = (near: Element): HTMLElement | undefined =>
  all(near.closest('figure') ?? near, '.inkfence-chart').find(({ offsetWidth }) => offsetWidth);
