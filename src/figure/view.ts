// What a reader sees of a picture in a column of any width, with no script: the whole of it while its text can be read,
// then a layout for phones if there is one, then a scroll box, and an overview once less than half would be in view.
import { contentName } from '../finish/rules.ts';
import type { Strings } from '../locale/strings.ts';
import { addClass, h, type SvgElement } from '../svg/tree.ts';
import { NEEDS_LIGHT_DARK, SCROLL_CUE_RULE } from '../theme/stylesheet.ts';
import { controlBar, type Controls, type Part } from './bar.ts';

/** One layout of a diagram: an `<svg>`, or an element that holds images. Its CSS sets `--_min` to its `minWidth`. */
export interface Layout {
  element: SvgElement;
  width: number;
  minWidth: number;
}

export interface View extends Omit<Controls, 'switches'> {
  /** Whether a picture that is too wide only scrolls. */
  scrolls: boolean;
  strings: Strings;
}

/** The narrowest column that we expect: a 320 px phone, less its margins. */
const NARROWEST_COLUMN = 260;
/** A wider column is no phone's, and keeps the author's direction. */
const WIDEST_PHONE_COLUMN = 520;

/** `--_min` while more than half of that is in view, and otherwise 0. Each checkbox changes one of the two. */
const MIN_WIDTH =
  'calc(clamp(0px,(200cqw - var(--_min))*9999,var(--_min)*var(--_scrolls,1)) + ' +
  'clamp(0px,(var(--_min) - 200cqw)*9999,var(--_min)*var(--_readable,0)))';

// A container's width does not come from its content, so the frame around it gives it one that can shrink.
const FRAME_RULE =
  '.inkfence :is(.inkfence-frame,.inkfence-view){display:grid;grid-template-columns:minmax(0,auto);margin:0}';
// A figure's own queries set the properties. A layout for phones has its colours only through `light-dark()`, so
// older browsers just scroll.
const VIEW_RULES = [
  '.inkfence-view{container-type:inline-size}.inkfence .inkfence-scroll .inkfence-narrow{display:none}' +
    '.inkfence-view:has(.inkfence-whole :checked){--_scrolls:0}.inkfence-view:has(.inkfence-readable :checked){--_readable:1}',
  `${NEEDS_LIGHT_DARK}.inkfence .inkfence-view .inkfence-scroll :is(svg,.inkfence-image){min-width:${MIN_WIDTH}}` +
    '@media screen{.inkfence .inkfence-scroll .inkfence-wide{display:var(--_wide,block)}' +
    '.inkfence .inkfence-scroll .inkfence-narrow{display:var(--_narrow,none)}' +
    '.inkfence .inkfence-bar label.inkfence-whole{display:var(--_whole-box,none)}' +
    '.inkfence .inkfence-bar label.inkfence-readable{display:var(--_readable-box,none)}}}',
];

/** A rule that holds while the column is from `from` up to but not including `to`. */
const between = (from: number, to: number, rule: string): string[] =>
  Math.max(from, NARROWEST_COLUMN) < to
    ? [`@container ${from > 0 ? `(min-width:${from}px) and ` : ''}(max-width:${to - 0.1}px){${rule}}`]
    : [];

export function pictureView(wide: Layout, narrow: Layout | undefined, view: View): Part & { needsClient: boolean } {
  const { strings, scrolls } = view;
  const mayScroll = wide.minWidth > NARROWEST_COLUMN;
  const focusable = mayScroll && { tabindex: 0, role: 'group', 'aria-label': strings.scrollable };
  const scroller = h('div', { class: 'inkfence-scroll', ...focusable }, wide.element, narrow?.element);
  if (!mayScroll || scrolls) {
    const bar = controlBar({ ...view, switches: [] }, strings);
    return {
      ...bar,
      content: [bar.content.length > 0 ? h('div', { class: 'inkfence-frame' }, scroller, bar.content) : scroller],
      styles: [...(bar.content.length > 0 ? [FRAME_RULE] : []), ...bar.styles, ...(mayScroll ? [SCROLL_CUE_RULE] : [])],
    };
  }

  const name = contentName(`${wide.width} ${wide.minWidth} ${narrow?.minWidth}`);
  const [phoneEnd, half] = [narrow ? Math.min(wide.minWidth, WIDEST_PHONE_COLUMN) : 0, wide.minWidth / 2];
  const show = (control: string): string => `.${name} div{--_${control}-box:flex}`;
  const swap = `.${name} div{--_wide:none;--_narrow:block}`;
  const queries = {
    whole: [
      ...between(Math.max(half, phoneEnd), wide.minWidth, show('whole')),
      ...between(0, narrow?.minWidth ?? 0, show('whole')),
    ],
    readable: between(phoneEnd, half, show('readable')),
  };
  if (narrow) {
    addClass(wide.element, 'inkfence-wide');
    addClass(narrow.element, 'inkfence-narrow');
    // Hidden also where there is no CSS, and kept out of search results.
    const hidden = narrow.element.name === 'svg' && { display: 'none' };
    Object.assign(narrow.element.attrs, hidden, { 'data-pagefind-ignore': '', 'data-nosnippet': '' });
  }
  const switches = (['whole', 'readable'] as const).filter((control) => queries[control].length > 0);
  const bar = controlBar({ ...view, switches }, strings);
  const own = [...between(0, phoneEnd, swap), ...queries.whole, ...queries.readable].join('');
  return {
    ...bar,
    content: [
      h('div', { class: 'inkfence-frame' }, h('div', { class: `inkfence-view ${name}` }, scroller, bar.content)),
    ],
    styles: [
      FRAME_RULE,
      ...VIEW_RULES,
      SCROLL_CUE_RULE,
      ...bar.styles,
      `.${name}{contain-intrinsic-width:${wide.width}px}${own}`,
    ],
  };
}
