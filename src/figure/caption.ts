// A caption's inline Markdown. It loads a parser, so it is imported on first use.
import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import type { Problem } from '../errors/diagnostics.ts';
import { isSafeLink } from '../svg/links.ts';
import { h, type SvgNode } from '../svg/tree.ts';
import { citedId, unknownFigure, type FigureLabels } from './references.ts';

/** With these off, "1. Setup" is no list and `<b>` is text. */
const NOT_INLINE =
  'blockQuote codeFenced codeIndented definition headingAtx htmlFlow htmlText list setextUnderline thematicBreak';

/** `labels` fill its empty links. Without them the page's other figures are unknown, and such a link is reported. */
export function readCaption(markdown: string, labels: FigureLabels = {}): { content: SvgNode[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const leftOut = (message: string, hint: string): void =>
    void problems.push({ ruleId: 'figure/caption', message, hint });
  const convert = (node: Nodes): SvgNode[] => {
    const inner = 'children' in node ? node.children.flatMap(convert) : [];
    if (node.type === 'text') return [node.value];
    if (node.type === 'inlineCode') return [h('code', {}, node.value)];
    if (node.type === 'emphasis' || node.type === 'strong')
      return [h(node.type === 'strong' ? 'strong' : 'em', {}, inner)];
    if (node.type === 'image') {
      leftOut(`The caption's image "${node.url}" was left out.`, 'A caption takes emphasis, code and links.');
      return [node.alt ?? ''];
    }
    if (node.type !== 'link') return inner;
    if (!isSafeLink(node.url)) {
      leftOut(`The caption's link "${node.url}" was left out.`, 'Only web, mail and phone links are kept.');
      return inner;
    }
    const id = inner.length === 0 ? citedId(node.url) : undefined;
    if (id !== undefined && Object.hasOwn(labels, id)) inner.push(labels[id]!);
    else if (id !== undefined) problems.push(unknownFigure(id, labels));
    return [h('a', { href: node.url, title: node.title ?? undefined }, inner)];
  };
  const tree = fromMarkdown(markdown.replace(/\s*[\r\n]\s*/g, ' '), {
    extensions: [{ disable: { null: NOT_INLINE.split(' ') } }],
  });
  return { content: convert(tree), problems };
}
