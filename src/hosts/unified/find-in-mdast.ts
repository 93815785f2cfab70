import type { Code, Definition, Image, ImageReference, Parents, Root } from 'mdast';
import type { Literal, Node, Parent } from 'unist';
import type { Block, Renderer } from '../../api.ts';
import { commentDiagrams, holdsComments, mayHaveComment } from './comments.ts';
import { imageBlock } from '../image-link.ts';
import type { Spot } from './splice.ts';

type Candidate = Code | Image | ImageReference;

const mayHoldDiagram = (node: Node): boolean => holdsComments(node) && mayHaveComment(String((node as Literal).value));

/** The fences, comments and image links of a page that are diagrams, in order. */
export async function findDiagrams(tree: Root, renderer: Renderer): Promise<(Spot & { block: Block })[]> {
  const candidates: { node: Node; parent: Parent }[] = [];
  const definitions = new Map<string, Definition>();
  // Every page of a site comes through here, and a general visitor would take most of the time.
  const search = (parent: Parents): void =>
    parent.children.forEach((node) => {
      if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
      if (node.type === 'code' || node.type === 'image' || node.type === 'imageReference' || mayHoldDiagram(node))
        candidates.push({ node, parent });
      if ((node as Parents).children) search(node as Parents);
    });
  search(tree);

  const blockOf = async (node: Candidate): Promise<Block | undefined> => {
    if (node.type === 'code') {
      const fence = { lang: node.lang ?? '', meta: node.meta ?? undefined, source: node.value };
      return (await renderer.accepts(fence)) ? fence : undefined;
    }
    const target = node.type === 'image' ? node : definitions.get(node.identifier);
    return target && imageBlock(renderer, { url: target.url, title: target.title, alt: node.alt });
  };

  const found = [];
  for (const { node, parent } of candidates) {
    if (holdsComments(node)) {
      found.push(...(await commentDiagrams({ node, parent }, renderer)));
      continue;
    }
    const block = await blockOf(node as Candidate);
    if (block) found.push({ node, parent, block: { ...block, line: node.position?.start.line ?? 1 } });
  }
  return found;
}
