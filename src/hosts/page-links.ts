import type { RenderResult } from '../api.ts';
import { isExternal } from '../files/project.ts';
import { findAll } from '../svg/tree.ts';

const PAGE_PATH = /^[^?#]*\.(?:mdx?|markdown)(?![^?#])/i;

/** Points a figure's links to Markdown files at their pages. `addressOf` gets the path, with no query or fragment. */
export function linkToPages({ figure, html }: RenderResult, addressOf: (path: string) => string): void {
  // Most figures are never read as a tree.
  if (!html.includes('<a ')) return;
  for (const { attrs } of findAll(figure, ({ name }) => name === 'a'))
    if (attrs.href && !isExternal(attrs.href)) attrs.href = attrs.href.replace(PAGE_PATH, (path) => addressOf(path));
}
