import type { Renderer } from '../../core/api.ts';

// With no specificity, so that a site's own `:root` rule wins.
const HOST_LOOK =
  ':where(:root){--inkfence-font:var(--sl-font,var(--sl-font-system)),var(--sl-font-system);' +
  '--inkfence-accent:var(--sl-color-accent);--inkfence-background:var(--sl-color-bg)}';

/** Keeps Starlight's prose styles out of figures, and gives them its look unless the site chose a theme. */
export function dressForStarlight(renderer: Renderer): void {
  const render = renderer.render.bind(renderer);
  renderer.render = async (block) => {
    const result = await render(block);
    result.figure.attrs.class += ' not-content';
    return result;
  };
  if (renderer.settings.theme !== 'default') return;
  const stylesheet = renderer.stylesheet.bind(renderer);
  renderer.stylesheet = (results) => HOST_LOOK + stylesheet(results);
}
