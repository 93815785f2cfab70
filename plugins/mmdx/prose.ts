import type { RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';

/** Markdown as paragraphs of plain text. */
export function paragraphsOf(node: RootContent): string[] {
  if (node.type === 'list') return node.children.map((item) => `• ${item.children.flatMap(paragraphsOf).join(' ')}`);
  const text = node.type === 'html' && node.value.startsWith('<!--') ? '' : toString(node).replace(/\s+/g, ' ').trim();
  return text ? [text] : [];
}
