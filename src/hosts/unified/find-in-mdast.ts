import type { Code, Definition, Image, ImageReference, Parents, Root } from 'mdast';
import type { Literal, Node } from 'unist';
import type { Block, Renderer } from '../../api.ts';
import { mayHaveComment } from '../forms/comments.ts';
import { isMermaidComponent } from '../forms/components.ts';
import { fenceBlock } from '../forms/fences.ts';
import { imageBlock } from '../image-link.ts';
import { commentDiagrams, holdsComments } from './comments.ts';
import { componentDiagrams, withWrittenForms, type Found } from './find-forms.ts';
import { spanOf } from './spans.ts';
import { withTours } from './tour.ts';

type Candidate = Code | Image | ImageReference;

const mayBeDiagram = (node: Node): boolean =>
  node.type === 'code' ||
  node.type === 'image' ||
  node.type === 'imageReference' ||
  isMermaidComponent(node) ||
  (holdsComments(node) && mayHaveComment(String((node as Literal).value)));

/** The diagrams of a page in every form, in order. `text` is what the tree was parsed from. */
export async function findDiagrams(tree: Root, text: string, renderer: Renderer): Promise<Found[]> {
  const candidates: Node[] = [];
  const definitions = new Map<string, Definition>();
  // Every page of a site comes through here, and a general visitor would take most of the time.
  const search = (parent: Parents): void =>
    parent.children.forEach((node) => {
      if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
      if (mayBeDiagram(node)) candidates.push(node);
      if ((node as Parents).children) search(node as Parents);
    });
  search(tree);

  const blockOf = async (node: Candidate): Promise<Block | undefined> => {
    const line = node.position?.start.line ?? 1;
    if (node.type === 'code')
      return fenceBlock(renderer, { lang: node.lang ?? '', meta: node.meta ?? undefined, source: node.value, line });
    const target = node.type === 'image' ? node : definitions.get(node.identifier);
    const block = target && (await imageBlock(renderer, { url: target.url, title: target.title, alt: node.alt }));
    return block && { ...block, line };
  };

  const found: Found[] = [];
  for (const node of candidates) {
    if (holdsComments(node)) found.push(...(await commentDiagrams(node, renderer)));
    else if (isMermaidComponent(node)) found.push(...(await componentDiagrams(node, renderer)));
    else {
      const block = await blockOf(node as Candidate);
      if (block) found.push({ node, block, span: spanOf(node) });
    }
  }
  return withTours(tree, await withWrittenForms(tree, found, text, renderer));
}
