// Diagrams in comments: `<!-- DIAGRAM: … -->`, and `{/* DIAGRAM: … */}` in MDX.
import type { Processor } from 'unified';
import type { Literal, Node, Parent } from 'unist';
import type { Block, Renderer } from '../../api.ts';
import { positionAt } from '../../errors/diagnostics.ts';
import type { Spot } from './splice.ts';

const MARKER = /^\s*([a-z][\w-]*)[ \t]*:/i;
/** Elements whose content is not markup are matched too, so that they are passed over. */
const HTML_COMMENT = /<(script|style|textarea)\b[^]*?(?:<\/\1|$)|<!--([^]*?)(-->|$)/gi;
const SCRIPT_COMMENT = /^(\s*)\/\*((?:(?!\*\/)[^])*)\*\/\s*$/;

/** A quick test of a page's text, so that most pages need no search. */
export const mayHaveComment = (text: string): boolean => /(?:<!--|\/\*)\s*[a-z][\w-]*[ \t]*:/i.test(text);

export const holdsComments = ({ type }: Node): boolean =>
  ['html', 'raw', 'comment', 'mdxFlowExpression', 'mdxTextExpression'].includes(type);

interface Comment {
  text: string;
  offset: number;
  range?: [number, number];
}

const htmlComments = (markup: string): Required<Comment>[] =>
  [...markup.matchAll(HTML_COMMENT)]
    .filter((match) => match[3])
    .map(({ 0: whole, 2: text, index }) => ({ text: text!, offset: index, range: [index, index + whole.length] }));

function commentsOf(type: string, value: string): Comment[] {
  if (type === 'comment') return [{ text: value, offset: 0 }];
  if (type === 'html' || type === 'raw') return htmlComments(value);
  const match = SCRIPT_COMMENT.exec(value);
  return match ? [{ text: match[2]!, offset: match[1]!.length }] : [];
}

async function blockOf(text: string, renderer: Renderer): Promise<Block | undefined> {
  const marker = MARKER.exec(text);
  const source = text.slice(marker?.[0].length).trim();
  const lang = marker && (await renderer.languageOfComment(marker[1]!, source));
  return lang ? { lang, source, isComment: true } : undefined;
}

/** The diagrams in a node for which `holdsComments` is true. */
export async function commentDiagrams(
  { node, parent }: Spot,
  renderer: Renderer,
): Promise<(Spot & { block: Block })[]> {
  const value = String((node as Literal).value ?? '');
  const found = [];
  for (const { text, offset, range } of commentsOf(node.type, value)) {
    const block = await blockOf(text, renderer);
    if (!block) continue;
    const before = value.slice(0, offset) + text.slice(0, text.trimEnd().length - block.source.length);
    const line = (node.position?.start.line ?? 1) + before.split('\n').length - 1;
    found.push({ node, parent, range, block: { ...block, line } });
  }
  return found;
}

const startOf = (node: Node): number => node.position?.start.offset ?? -1;

/** Docusaurus's parser has a syntax extension that reads HTML comments and leaves them out of the tree. */
export function dropsComments(processor: Processor | void): boolean {
  const { fromMarkdownExtensions = [] } = (processor?.data?.() ?? {}) as {
    fromMarkdownExtensions?: { enter?: object }[];
  };
  return fromMarkdownExtensions.flat().some(({ enter = {} }) => 'comment' in enter);
}

/** Puts back the dropped comments that are diagrams. */
export async function restoreComments(tree: Parent, page: string, renderer: Renderer): Promise<void> {
  if (!tree.position || !mayHaveComment(page)) return;
  for (const { text, range } of htmlComments(page)) {
    const [start, end] = range.map((offset) => ({ offset, ...positionAt(page, offset) }));
    const covers = (node: Node): boolean => startOf(node) <= range[0] && (node.position?.end.offset ?? -1) > range[0];
    if (!(await blockOf(text, renderer))) continue;
    let holder: Node = tree;
    for (let inner; (inner = (holder as Parent).children?.find((one) => covers(one) && one.type !== 'text'));)
      holder = inner;
    const { children } = holder as Partial<Parent>;
    // Front matter lies outside the tree too, but there a comment does not start its line.
    const isShown = children?.some((one) => covers(one) && String((one as Literal).value).includes('<!--'));
    if (!children || isShown || (holder === tree && page.slice(range[0] - start!.column + 1, range[0]).trim()))
      continue;
    const node = { type: 'html', value: page.slice(...range), position: { start: start!, end: end! } };
    children.splice(children.findLastIndex((one) => one.position && startOf(one) < range[0]) + 1, 0, node);
  }
}
