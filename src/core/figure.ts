import type { Finished } from '../finish/finish.ts';
import { serialize } from '../svg/serialize.ts';
import { h, type SvgElement } from '../svg/tree.ts';
import { fileStylesheet, SCROLL_CUE_RULE, type DarkMode } from '../theme/stylesheet.ts';
import { formatDiagnostic, type Diagnostic } from './diagnostics.ts';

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

export interface Figure {
  figure: SvgElement;
  styles: string[];
  needsClient: boolean;
}

interface Extras {
  lang: string;
  caption: string | undefined;
  /** Shown folded under the picture. */
  source: string | undefined;
  zoom: boolean;
}

export function diagramFigure(finished: Finished, { lang, caption, source, zoom }: Extras): Figure {
  const mayScroll = finished.minWidth > NARROWEST_COLUMN;
  const zooms = zoom && (finished.width > LARGE.width || finished.height > LARGE.height);
  const focusable = mayScroll && { tabindex: 0, role: 'group', 'aria-label': 'Scrollable diagram' };
  const figure = h(
    'figure',
    { class: 'inkfence', 'data-lang': lang },
    h('div', { class: 'inkfence-scroll', ...focusable }, finished.svg),
    // Hidden until the script's own style sheet shows it. Not by `hidden`, which CSS resets make final.
    zooms && h('button', { class: 'inkfence-zoom', type: 'button', 'aria-label': 'View full screen' }),
    source !== undefined &&
      h('details', { class: 'inkfence-source' }, h('summary', {}, 'Source'), h('pre', {}, h('code', {}, source))),
    caption ? h('figcaption', {}, caption) : undefined,
  );
  const styles = [...finished.styles];
  if (zooms) styles.push('.inkfence .inkfence-zoom{display:none}');
  if (mayScroll) styles.push(SCROLL_CUE_RULE);
  if (source !== undefined) styles.push(SOURCE_RULE);
  return { figure, styles, needsClient: zooms };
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

/** A diagram as a file of its own. */
export function svgFile({ svg, styles }: Finished, darkMode: DarkMode): string {
  const attrs = { xmlns: 'http://www.w3.org/2000/svg', ...svg.attrs, class: `inkfence ${svg.attrs.class}` };
  return serialize(h('svg', attrs, h('style', {}, fileStylesheet(darkMode, styles)), svg.children));
}
