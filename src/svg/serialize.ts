import { unreadContent, type PackedSvg } from './packed.ts';
import type { SvgElement, SvgNode } from './tree.ts';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\n': '&#10;' };
/** With the characters that XML forbids, one of which makes a whole file unreadable. */
const SPECIAL = /[&<>"\0-\x08\n-\x1f\ufffe\uffff]/; // oxlint-disable-line no-control-regex
const EACH_SPECIAL = new RegExp(SPECIAL, 'g');
const HTML_WITH_END_TAG = new Set([
  'a',
  'button',
  'code',
  'div',
  'figcaption',
  'figure',
  'label',
  'p',
  'pre',
  'script',
  'span',
]);

/** Escapes text for HTML or XML. Line ends become entities, since a blank line would end an HTML block in Markdown. */
export const escapeMarkup = (text: string): string =>
  SPECIAL.test(text) ? text.replace(EACH_SPECIAL, (char) => ESCAPES[char] ?? ' ') : text;

/** Writes a tree as one line of markup that is both HTML and XML. */
export function serialize(node: SvgNode): string {
  if (typeof node === 'string') return escapeMarkup(node);
  let markup = `<${node.name}`;
  for (const name in node.attrs) markup += ` ${name}="${escapeMarkup(node.attrs[name]!)}"`;
  const content = unreadContent(node);
  if (content !== undefined) return `${markup}>${content}</${node.name}>`;
  if (node.children.length === 0 && !HTML_WITH_END_TAG.has(node.name)) return `${markup}/>`;
  markup += '>';
  // HTML does not decode entities in these two. Only our own code fills them.
  const isRaw = node.name === 'style' || node.name === 'script';
  node.children.forEach((child) => (markup += isRaw && typeof child === 'string' ? child : serialize(child)));
  return `${markup}</${node.name}>`;
}

export const pack = ({ attrs, children }: SvgElement): PackedSvg => ({
  attrs,
  content: children.map(serialize).join(''),
});
