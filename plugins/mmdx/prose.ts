import type { RootContent } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { toString } from 'mdast-util-to-string';
import { assertFitsInMemory, assertWithinLimit, type Limits, type Prose } from '../../src/plugin.ts';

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

const TAGS = { paragraph: 'p', blockquote: 'blockquote', strong: 'strong', emphasis: 'em', break: 'br' } as const;

/** Markdown as a chart's prose. Raw HTML stays text. */
export function proseOf(node: RootContent): Prose[] {
  const children = 'children' in node ? node.children.flatMap(proseOf) : [];
  const asCode = (text: string): Prose => ({ tag: 'code', children: [text] });
  // A table is no part of CommonMark, and is readable only with its lines kept.
  if (node.type === 'paragraph' && /^\|.*\n\|?\s*:?-/.test(toString(node)))
    return [{ tag: 'pre', children: [toString(node)] }];
  if (node.type in TAGS) return [{ tag: TAGS[node.type as keyof typeof TAGS], children }];
  switch (node.type) {
    case 'heading':
      return [{ tag: 'p', children: [{ tag: 'strong', children }] }];
    case 'list':
      return [{ tag: node.ordered ? 'ol' : 'ul', children }];
    case 'listItem': {
      const [first, ...rest] = children;
      const inner = typeof first === 'object' && first.tag === 'p' ? [...first.children, ...rest] : children;
      if (typeof inner[0] === 'string') inner[0] = inner[0].replace(/^\[ \] /, '☐ ').replace(/^\[x\] /i, '☑ ');
      return [{ tag: 'li', children: inner }];
    }
    case 'link':
      return [{ tag: 'a', href: node.url, children }];
    case 'code':
      return [{ tag: 'pre', children: [asCode(node.value)] }];
    case 'inlineCode':
      return [asCode(node.value)];
    case 'html':
      return node.value.startsWith('<!--') ? [] : [node.value];
    default:
      return children.length > 0 ? children : [toString(node).replaceAll('\n', ' ')].filter(Boolean);
  }
}
