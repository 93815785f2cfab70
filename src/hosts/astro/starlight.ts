import type { Settings } from '../../api.ts';
import { addClass } from '../../svg/tree.ts';
import type { PageHooks } from '../hooks.ts';

// With no specificity, so that a site's own `:root` rule wins.
const HOST_LOOK =
  ':where(:root){--inkfence-font:var(--sl-font,var(--sl-font-system)),var(--sl-font-system);' +
  '--inkfence-accent:var(--sl-color-accent);--inkfence-background:var(--sl-color-bg)}';

/** Keeps Starlight's prose styles out of figures, and gives them its look unless the site chose a theme. */
export const starlightHooks = ({ theme }: Settings): PageHooks => ({
  onFigure: (figure) => addClass(figure, 'not-content'),
  transformStylesheet: (css) => (theme === 'default' ? HOST_LOOK + css : css),
});
