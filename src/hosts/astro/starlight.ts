import type { Settings } from '../../api.ts';
import { addClass } from '../../svg/tree.ts';
import type { PageHooks } from '../hooks.ts';
import { lookHooks } from '../host-look.ts';

const LOOK = {
  font: 'var(--sl-font,var(--sl-font-system)),var(--sl-font-system)',
  accent: 'var(--sl-color-accent)',
  background: 'var(--sl-color-bg)',
};

const LINK_RULE =
  '.inkfence :is(figcaption,.inkfence-step,.inkfence-chart) a:not(svg *){color:var(--sl-color-text-accent)}';

/** Starlight's own `scroll-padding-top`, which a tour must not count twice. */
const TOUR_RULE = '.inkfence-guide{--_padded:calc(1.5rem + var(--sl-nav-height) + var(--sl-mobile-toc-height))}';

/** Keeps Starlight's prose styles out of figures, and gives them its look. */
export const starlightHooks = (settings: Settings): PageHooks => ({
  transformStylesheet: (css) => (lookHooks(LOOK, settings).transformStylesheet?.(css) ?? css) + LINK_RULE + TOUR_RULE,
  onFigure: (figure) => addClass(figure, 'not-content'),
});
