import type { Settings } from '../../api.ts';
import { addClass } from '../../svg/tree.ts';
import type { PageHooks } from '../hooks.ts';
import { lookHooks } from '../host-look.ts';

const LOOK = {
  font: 'var(--sl-font,var(--sl-font-system)),var(--sl-font-system)',
  accent: 'var(--sl-color-accent)',
  background: 'var(--sl-color-bg)',
};

/** Keeps Starlight's prose styles out of figures, and gives them its look. */
export const starlightHooks = (settings: Settings): PageHooks => ({
  ...lookHooks(LOOK, settings),
  onFigure: (figure) => addClass(figure, 'not-content'),
});
