// A diagram's links to Markdown files, which must lead to their built pages.
import type { RenderResult } from '../api.ts';
import { captionLinks } from '../figure/references.ts';
import { isExternal } from '../files/project.ts';
import { findAll, type SvgElement } from '../svg/tree.ts';

const PAGE_PATH = /^[^?#]*\.(?:mdx?|markdown)(?![^?#])/i;

/** The links to pages in a figure. `withCaption` is for a host that does not resolve those of a caption itself. */
export function pageLinks({ figure, html }: RenderResult, withCaption = false): SvgElement[] {
  // Most figures are never read as a tree.
  if (!html.includes('<a ')) return [];
  const skipped = withCaption ? [] : captionLinks(figure);
  return findAll(figure, (element) => {
    const { href = '' } = element.attrs;
    return element.name === 'a' && PAGE_PATH.test(href) && !isExternal(href) && !skipped.includes(element);
  });
}

/** `addressOf` gets the link's path, with no query or fragment. */
export const toPage = (href: string, addressOf: (path: string) => string): string =>
  href.replace(PAGE_PATH, (path) => addressOf(path));

export function linkToPages(result: RenderResult, addressOf: (path: string) => string, withCaption = false): void {
  for (const { attrs } of pageLinks(result, withCaption)) attrs.href = toPage(attrs.href!, addressOf);
}

export const unknownPage = (link: string, file: string): string =>
  `${file}: warning: A diagram links to "${link}", and the address of that page is not known.\n  hint: Link to the page's address, such as /guide/.`;
