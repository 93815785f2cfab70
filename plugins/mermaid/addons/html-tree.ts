// Reads the HTML of a label. Only what styles its text counts, as the node gives it its box.
import parseDeclarations from 'inline-style-parser';
import { parseFragment, type DefaultTreeAdapterTypes } from 'parse5';
import type { Inset } from '../../../src/kit/html.ts';
import { h, type SvgNode } from '../../../src/plugin.ts';
import { HTML_TAGS } from './html-tags.ts';

const KNOWN = new Set([...HTML_TAGS, ...'a b br del em i ins s strike strong sub sup u'.split(' ')]);
const KEPT = /^(href|align|start|size|colspan|color|font-(size|weight|style)|text-(align|decoration))$/;
const IMAGE_SIZE = 48;
/** Mermaid marks the place of each icon and formula with a character from here on. */
const FIRST_MARK = 0xfdd0;

function declarationsOf(style = ''): Record<string, string> {
  try {
    const items = parseDeclarations(style).filter((item) => item.type === 'declaration');
    return Object.fromEntries(items.map(({ property, value }) => [property.toLowerCase(), value]));
  } catch {
    // A browser passes over a broken style too, and the words remain.
    return {};
  }
}

/** Leaves as text what only looks like a tag, such as the end of `List<String>`. */
const escapeUnknownTags = (html: string): string =>
  html
    .replace(/<align=(\w+)>/gi, '<div align="$1">')
    .replace(/<\/align>/gi, '</div>')
    .replace(/<(?=\/?([a-z][\w-]*))/gi, (mark, name: string) => (KNOWN.has(name.toLowerCase()) ? mark : '&lt;'));

const holding = (inset: Inset): SvgNode => Object.assign(h('span'), { inset });

function imageOf(attrs: Record<string, string>): SvgNode {
  const [across, down] = [Number.parseFloat(attrs.width ?? ''), Number.parseFloat(attrs.height ?? '')];
  const [width, height] = [across || down || IMAGE_SIZE, down || across || IMAGE_SIZE];
  return holding({ picture: h('image', { href: attrs.src ?? '', width, height }), width, height, baseline: height });
}

export function readHtml(html: string, insets: readonly Inset[], ruleColor: string): SvgNode[] {
  const read = (node: DefaultTreeAdapterTypes.ChildNode): SvgNode | SvgNode[] => {
    if ('value' in node)
      return node.value.split(/([\ufdd0-\ufdef])/).map((text) => {
        const inset = insets[text.charCodeAt(0) - FIRST_MARK];
        return inset ? holding(inset) : text;
      });
    if (!('tagName' in node)) return [];
    const attrs = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    if (node.tagName === 'img') return imageOf(attrs);
    const kept = Object.entries({ ...attrs, ...declarationsOf(attrs.style) }).filter(([name]) => KEPT.test(name));
    const usual = node.tagName === 'hr' && { color: ruleColor };
    return h(node.tagName, { ...usual, ...Object.fromEntries(kept) }, node.childNodes.flatMap(read));
  };
  return parseFragment(escapeUnknownTags(html)).childNodes.flatMap(read);
}
