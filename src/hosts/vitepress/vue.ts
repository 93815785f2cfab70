// Markup for a Vue template.
import { escapeMarkup } from '../../svg/serialize.ts';
import type { CoreState } from '../markdown-it/host-types.ts';

/** As a string, in which Vue reads no `{{ }}`, keeps spaces and `<style>`, and imports no image. */
export function asInnerHtml(markup: string, attributes: string): string {
  const literal = JSON.stringify(markup).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `<div ${attributes} v-html="${escapeMarkup(`'${literal}'`)}"></div>`;
}

export const figureMarkup = (markup: string, tab: string): string =>
  asInnerHtml(markup, `class="inkfence-vue" data-title="${escapeMarkup(tab)}"`);

/** A diagram in a code group is one of its tabs. */
export function markTabs({ tokens }: CoreState): void {
  let position: number | undefined;
  for (const token of tokens) {
    if (token.type.startsWith('container_code-group_')) position = token.nesting > 0 ? 0 : undefined;
    else if (position !== undefined && (token.type === 'fence' || token.type === 'html_block'))
      token.content = token.content.replace(/^<div class="inkfence-vue/, `$& vp-block${position++ === 0 ? ' active' : ''}`);
  }
}
