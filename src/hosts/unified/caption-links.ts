// A figure is opaque to its host. One whose caption has links is opened up, so that the host resolves them as its own.
import type { RootContent } from 'mdast';
import { captionLinks } from '../../figure/references.ts';
import { isElement, type SvgElement, type SvgNode } from '../../svg/tree.ts';

export type Convert = (element: SvgElement) => RootContent;
/** Gives the node for an element, with other children. */
export type Open = (element: SvgElement, children: RootContent[]) => RootContent;

const TYPES: Record<string, string> = { figure: 'blockquote', figcaption: 'paragraph' };

/** Markdown has none of these elements, so each is a node that may hold the same, under another name. */
const renamed: Open = ({ name, attrs: { class: classes, ...others } }, children) => {
  const hProperties = { ...(classes && { className: classes.split(' ') }), ...others };
  return { type: TYPES[name] ?? 'emphasis', data: { hName: name, hProperties }, children } as RootContent;
};

export function withCaptionLinks(convert: Convert, open: Open = renamed): Convert {
  const phrasing = (node: SvgNode): RootContent => {
    if (!isElement(node)) return { type: 'text', value: node };
    const children = node.children.map(phrasing);
    if (node.name !== 'a') return open(node, children);
    return { type: 'link', url: node.attrs.href, title: node.attrs.title, children } as RootContent;
  };
  return (element) => {
    if (captionLinks(element).length === 0) return convert(element);
    const parts = element.children.filter(isElement);
    return open(element, [...parts.slice(0, -1).map(convert), phrasing(parts.at(-1)!)]);
  };
}
