// A picture is printed on one page, unless that would make its text too small.
import { addClass, type SvgElement } from '../svg/tree.ts';
import type { Size } from './prepare.ts';
import type { Rules } from './rules.ts';

/** In px: what a sheet of Letter or A4 has room for. */
const PAGE = { width: 680, height: 900 };

/** Text may print at this share of its least size on a screen, which makes it 6.4 pt. */
const MIN_SHARE = 0.85;

const RULE =
  '@media print{.inkfence:has(.inkfence-long){break-inside:auto}' +
  '.inkfence .inkfence-scroll svg.inkfence-long{max-height:none}}';

export function allowPageBreaks(svg: SvgElement, { width, height, minWidth }: Size, rules: Rules): void {
  const widthOnOnePage = (width * PAGE.height) / height;
  // The page's width may make it smaller anyway.
  if (widthOnOnePage >= Math.min(minWidth, PAGE.width) * MIN_SHARE) return;
  addClass(svg, 'inkfence-long');
  rules.add(RULE);
}
