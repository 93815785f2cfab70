// mdsvex makes a Svelte component of a page's HTML.
import type { Processor } from 'unified';
import type { Found } from './find-forms.ts';

const attacher = (processor: Processor | void, name: string): unknown[] | undefined =>
  processor?.attachers?.find(([plugin]) => plugin.name === name);

export const isMdsvex = (processor: Processor | void): boolean => attacher(processor, 'mdsvex_parser') !== undefined;

const asEscape = (char: string): string => `\\x${char.charCodeAt(0).toString(16)}`;

/** Svelte would read a label's braces and prune our CSS. It finds a `<style>` by its text, even in a string. */
export const asSvelteHtml = (markup: string): string => `{@html ${JSON.stringify(markup).replace(/[<{}]/g, asEscape)}}`;

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&#123;': '{', '&#125;': '}' };

/** With `highlight: false`, mdsvex escapes fences before any plugin runs. */
export function unescapeFences(found: readonly Found[], processor: Processor): void {
  if ((attacher(processor, 'escape_code')?.[1] as { blocks?: boolean } | undefined)?.blocks !== false) return;
  for (const { node, block } of found)
    if (node.type === 'code')
      block.source = block.source.replace(/&(?:[lg]t|#12[35]);/g, (entity) => ENTITIES[entity]!);
}
