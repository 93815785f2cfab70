import type { Definition, Nodes, Root } from 'mdast';
import type { Node } from 'unist';
import type { Renderer } from '../../api.ts';
import type { Found } from './find-forms.ts';
import { findInTree, type Reader } from './find-in-tree.ts';
import { childrenOf } from './spans.ts';

const definitionsIn = (node: Node): Definition[] =>
  node.type === 'definition' ? [node as Definition] : childrenOf(node).flatMap(definitionsIn);

/** Reads the fences and the images of a Markdown tree. */
export function mdastReader(tree: Root): Reader {
  let definitions: Map<string, Definition> | undefined;
  // The first definition of a name counts.
  const defined = (name: string): Definition | undefined =>
    (definitions ??= new Map(
      definitionsIn(tree)
        .toReversed()
        .map((one) => [one.identifier, one]),
    )).get(name);
  return (given) => {
    const node = given as Nodes;
    if (node.type === 'code') {
      const line = node.position?.start.line ?? 1;
      return { fence: { lang: node.lang ?? '', meta: node.meta ?? undefined, source: node.value, line } };
    }
    if (node.type !== 'image' && node.type !== 'imageReference') return undefined;
    const target = node.type === 'image' ? node : defined(node.identifier);
    return target && { link: { url: target.url, title: target.title, alt: node.alt } };
  };
}

export const findDiagrams = (tree: Root, text: string, renderer: Renderer): Promise<Found[]> =>
  findInTree(tree, text, renderer, mdastReader(tree));
