// The words that an image has beside its picture: a social card's title, and a tour's captions.
import type { Capture, Motion } from '../contract/motion.ts';
import { measureText } from '../text/measure.ts';
import { serialize } from '../svg/serialize.ts';
import { wrapText } from '../text/block.ts';
import { h } from '../svg/tree.ts';

/** Heights in pixels of the image. */
export interface Lettering {
  above: number;
  below: number;
  html: string;
  css: string;
}

const LINE_HEIGHT = 1.3;
const CAPTION_SIZE = 15;
/** In px. A narrow picture is widened, so that its captions take few lines. */
export const MIN_CAPTION_WIDTH = 420;

/** Text for an image `width` pixels wide. `unit` is the pixels for each px of a caption. */
export function letter(
  { title, subtitle, captions = [], size }: Capture,
  motion: Motion | undefined,
  width: number,
  unit: number,
): Lettering {
  const margin = width * 0.05;
  const block = (text: string, fontSize: number, bold = false) =>
    wrapText(text, { size: fontSize, bold }, width - 2 * margin, measureText);
  const lines = (name: string, { lines: all, style }: ReturnType<typeof block>, more = ''): string =>
    serialize(h('div', { class: name, style: `font-size:${style.size}px;${more}` }, all.join('\n')));

  const side = Math.min(width / 1200, (size?.[1] ?? 0) / 630);
  const heading = [title && block(title, 50 * side, true), subtitle && block(subtitle, 27 * side)].filter(
    (one) => !!one,
  );
  const top = 44 * side;
  const blocks = captions.map((caption) => block(caption, CAPTION_SIZE * unit));
  const cycle = motion ? motion.duration + motion.hold : 1;
  const percent = (step: number): number => (100 * step * (motion?.duration ?? 1)) / blocks.length / cycle;
  const below = blocks.length > 0 ? Math.ceil(Math.max(...blocks.map(({ height }) => height)) + 20 * unit) : 0;
  const keyframes = blocks.map(
    (_, step) => `@keyframes step${step}{${percent(step)}%{opacity:1}${percent(step + 1)}%{opacity:0}}`,
  );
  return {
    above: heading.length > 0 ? Math.ceil(heading.reduce((sum, { height }) => sum + height, top)) : 0,
    below,
    html:
      `<div class="heading">${heading.map((one) => lines(one.style.bold ? 'title' : 'subtitle', one)).join('')}</div>` +
      blocks.map((one, step) => lines('caption', one, `animation:step${step} ${cycle}s step-end infinite`)).join(''),
    css:
      `.heading,.caption{position:absolute;left:0;right:0;color:light-dark(#1c2033,#e9ebf4);text-align:center;white-space:pre;` +
      `font-family:Arial,"Liberation Sans",sans-serif;line-height:${LINE_HEIGHT}}.heading div,.caption{unicode-bidi:plaintext}` +
      `.heading{top:${top}px}.title{font-weight:700}.subtitle{opacity:.75}.caption{top:calc(100% - ${below}px);opacity:0}${keyframes.join('')}`,
  };
}
