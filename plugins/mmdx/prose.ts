import type { RootContent } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { toString } from 'mdast-util-to-string';
import { assertFitsInMemory, assertWithinLimit, type Limits } from '../../src/plugin.ts';

export function blocksIn(markdown: string, limits: Limits): RootContent[] {
  assertFitsInMemory(markdown, /\n/, 3000, limits);
  // A heading pasted from a web page has a no-break space after its marks.
  const { children } = fromMarkdown(markdown.replace(/^(#+)\u00a0/gm, '$1 '));
  let level = children;
  for (let depth = 1; level.length > 0; depth++) {
    assertWithinLimit('depth', limits, depth, 'levels of nesting', 'Flatten it');
    level = level.flatMap((node): RootContent[] => ('children' in node ? node.children : []));
  }
  return children;
}

/** Markdown as paragraphs of plain text. */
export function paragraphsOf(node: RootContent): string[] {
  if (node.type === 'list') return node.children.map((item) => `• ${item.children.flatMap(paragraphsOf).join(' ')}`);
  const text = node.type === 'html' && node.value.startsWith('<!--') ? '' : toString(node).replace(/\s+/g, ' ').trim();
  return text ? [text] : [];
}
