import type { Image } from '../contract/motion.ts';
import { formatDiagnostic, type Diagnostic } from '../errors/diagnostics.ts';
import type { Picture } from '../finish/finish.ts';
import { unpack } from '../svg/packed.ts';
import { h, type SvgElement } from '../svg/tree.ts';
import { imageModeRules, SCROLL_CUE_RULE, WHEN_MOVING, type DarkMode } from '../theme/stylesheet.ts';

/** The narrowest column that we expect: a 320 px phone, less its margins. */
const NARROWEST_COLUMN = 260;
/** Past either, a diagram does not fit a docs column or a screen at its own size. */
const LARGE = { width: 720, height: 900 };

// A caption must be the last child, and is shown before the source.
const SOURCE_RULE =
  '.inkfence:has(.inkfence-source){display:flex;flex-direction:column}.inkfence-source{order:1;margin-top:.6em;font-size:.875em}' +
  '.inkfence-source summary{cursor:pointer}.inkfence-source pre{overflow:auto}';
const ERROR_RULE =
  '.inkfence.inkfence-error{padding:.75em 1em;border:1px solid #d33;border-left-width:4px;border-radius:6px;background:#dd333314}' +
  '.inkfence.inkfence-error pre{margin:.5em 0 0;padding:0;border:0;background:none;color:inherit;font-size:.8em;white-space:pre-wrap}';

const IMAGE_RULE = '.inkfence img{display:block;max-width:100%;height:auto;margin:0 auto;border-radius:6px}';
// A checkbox, so that pausing needs no script. It is drawn as two bars, or as a triangle while paused.
const PAUSE_RULES = [
  '.inkfence .inkfence-pause{display:none}',
  `${WHEN_MOVING}.inkfence:has(.inkfence-pause:checked) svg *{animation-play-state:paused}` +
    '.inkfence .inkfence-pause{display:block;appearance:none;box-sizing:border-box;width:28px;height:28px;margin:4px 0 0 auto;' +
    'padding:7px 8px;border:1px solid #8886;border-radius:6px;color:inherit;opacity:.7;cursor:pointer;' +
    'background:linear-gradient(90deg,currentColor 35%,#0000 0 65%,currentColor 0) content-box}' +
    '.inkfence .inkfence-pause:checked{padding:7px 6px 7px 10px;' +
    'background:conic-gradient(from 239deg at 100% 50%,currentColor 62deg,#0000 0) content-box}}',
];

export interface Figure {
  figure: SvgElement;
  styles: string[];
  needsClient: boolean;
}

/** What stands around a picture. */
export interface Extras {
  lang: string;
  caption: string | undefined;
  /** Shown folded under the picture. */
  source: string | undefined;
}

export interface Controls {
  zoom: boolean;
  pause: boolean;
}

export function framed(
  content: SvgElement[],
  styles: string[],
  { lang, caption, source }: Extras,
): Omit<Figure, 'needsClient'> {
  const figure = h(
    'figure',
    { class: 'inkfence', 'data-lang': lang },
    content,
    source !== undefined &&
      h('details', { class: 'inkfence-source' }, h('summary', {}, 'Source'), h('pre', {}, h('code', {}, source))),
    caption ? h('figcaption', {}, caption) : undefined,
  );
  return { figure, styles: [...styles, source !== undefined && SOURCE_RULE].filter((rule) => rule !== false) };
}

/** A picture in its scroll box, with its controls. */
export function pictureParts(
  picture: Picture,
  controls: Controls,
): { content: SvgElement[]; styles: string[]; zooms: boolean } {
  const mayScroll = picture.minWidth > NARROWEST_COLUMN;
  const zooms = controls.zoom && (picture.width > LARGE.width || picture.height > LARGE.height);
  const focusable = mayScroll && { tabindex: 0, role: 'group', 'aria-label': 'Scrollable diagram' };
  const content = [
    h('div', { class: 'inkfence-scroll', ...focusable }, unpack(picture.svg)),
    // Hidden until the script's own style sheet shows it. Not by `hidden`, which CSS resets make final.
    zooms && h('button', { class: 'inkfence-zoom', type: 'button', 'aria-label': 'View full screen' }),
    controls.pause && h('input', { class: 'inkfence-pause', type: 'checkbox', 'aria-label': 'Pause the animation' }),
  ];
  const styles = [...picture.styles, zooms && '.inkfence .inkfence-zoom{display:none}', mayScroll && SCROLL_CUE_RULE];
  return {
    content: content.filter((part) => part !== false),
    styles: [...styles.filter((rule) => rule !== false), ...(controls.pause ? PAUSE_RULES : [])],
    zooms,
  };
}

export function svgFigure(picture: Picture, extras: Extras, controls: Controls): Figure {
  const { content, styles, zooms } = pictureParts(picture, controls);
  return { ...framed(content, styles, extras), needsClient: zooms };
}

export function imageFigure(
  { title, description }: Picture,
  images: readonly Image[],
  extras: Extras,
  darkMode: DarkMode,
): Figure {
  const main = images.filter((image) => image.format === images[0]!.format);
  const pictures = main.map(({ mode, format, url, width, height }) => {
    const still = format === 'gif' && images.find((image) => image.mode === mode && image.format === 'png');
    return h(
      'picture',
      { class: main.length > 1 && `inkfence-${mode}` },
      still && h('source', { media: '(prefers-reduced-motion:reduce),print', srcset: still.url }),
      h('img', { src: url, alt: `${title}. ${description}`, width, height, loading: 'lazy' }),
    );
  });
  const styles = [IMAGE_RULE, ...(main.length > 1 ? imageModeRules(darkMode) : [])];
  return { ...framed(pictures, styles, extras), needsClient: false };
}

export function errorFigure(lang: string, diagnostics: readonly Diagnostic[]): Figure {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const figure = h(
    'figure',
    { class: 'inkfence inkfence-error', 'data-lang': lang },
    h('strong', {}, 'This diagram could not be drawn.'),
    errors.map((error) => h('pre', {}, formatDiagnostic(error))),
  );
  return { figure, styles: [ERROR_RULE], needsClient: false };
}
