// A built page as the kind of tree that the rules for finding diagrams take. Each node knows its place in the text.
import { parse, type DefaultTreeAdapterTypes as Html } from 'parse5';
import type { Node } from 'unist';

export interface HtmlNode extends Node {
  type: 'element' | 'text' | 'comment';
  /** Empty for text and comments. */
  tagName: string;
  value?: string;
  /** Attributes, by their names in markup. */
  properties: Record<string, string | undefined>;
  children: HtmlNode[];
  parent: HtmlNode | undefined;
  /** Offsets into the page. An element that the parser implied has none. */
  start: number;
  end: number;
  contentStart: number;
  contentEnd: number;
}

function convert(source: Html.ChildNode | Html.Document, parent?: HtmlNode): HtmlNode {
  const { tagName = '', attrs = [], childNodes = [], sourceCodeLocation: at } = source as Partial<Html.Element>;
  const [start, end] = [at?.startOffset ?? -1, at?.endOffset ?? -1];
  const node: HtmlNode = {
    type: source.nodeName === '#text' ? 'text' : source.nodeName === '#comment' ? 'comment' : 'element',
    tagName,
    value: 'value' in source ? source.value : 'data' in source ? source.data : undefined,
    properties: Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
    children: [],
    parent,
    start,
    end,
    contentStart: at?.startTag?.endOffset ?? start,
    contentEnd: at?.endTag?.startOffset ?? end,
    position: at
      ? { start: { line: at.startLine, column: at.startCol }, end: { line: at.endLine, column: at.endCol } }
      : undefined,
  };
  node.children = childNodes.map((child) => convert(child, node));
  return node;
}

/** The parser would take a BOM for text. A space keeps the offsets. */
export const parseHtml = (text: string): HtmlNode =>
  convert(parse(text.replace(/^\uFEFF/, ' '), { sourceCodeLocationInfo: true }));

export const classesOf = (node: HtmlNode): string[] => node.properties.class?.match(/\S+/g) ?? [];

/** Without the descendants of a match. */
export const select = (node: HtmlNode, test: (node: HtmlNode) => boolean): HtmlNode[] =>
  node.children.flatMap((child) => (test(child) ? [child] : select(child, test)));

export const named = (node: HtmlNode, name: string): HtmlNode[] => select(node, ({ tagName }) => tagName === name);

/** The children that are not white space. */
export const contentOf = (node: HtmlNode): HtmlNode[] =>
  node.children.filter(({ type, value }) => type !== 'text' || value!.trim());

export function textOf(node: HtmlNode, isSkipped: (node: HtmlNode) => boolean = () => false): string {
  if (node.type === 'text') return node.value!;
  if (node.tagName === 'br') return '\n';
  return node.children.map((child) => (isSkipped(child) ? '' : textOf(child, isSkipped))).join('');
}
