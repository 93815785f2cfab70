// The plugin for Sätteri, whose tree lives in native memory: it is read through views and changed through a context.
import { fileURLToPath } from 'node:url';
import type { Code, Image, Root } from 'mdast';
import type { Node, Parent } from 'unist';
import { serialize } from '../../svg/serialize.ts';
import type { SvgElement } from '../../svg/tree.ts';
import { mayHaveComment } from '../comments.ts';
import { findDiagrams } from '../find-in-mdast.ts';
import { imageBlock } from '../image-link.ts';
import { drawPage, type Pipeline } from '../page.ts';
import { holds, liftOutOfParagraphs, replacements, type Spot } from '../splice.ts';

export type PipelineFor = (page: string | undefined) => Pipeline;

interface Page {
  fileURL: URL | undefined;
  sourceFormat: 'markdown' | 'mdx';
  source: string;
}

interface Context {
  replaceNode(node: Node, content: Node | Node[]): void;
  insertBefore(node: Node, content: Node): void;
  appendChild(node: Node, content: Node): void;
}

function markupNode(element: SvgElement, format: Page['sourceFormat']): Node {
  const value = serialize(element);
  if (format === 'markdown') return { type: 'html', value } as Node;
  const attributes = [{ type: 'mdxJsxAttribute', name: 'set:html', value }];
  return { type: 'mdxJsxFlowElement', name: 'Fragment', attributes, children: [] } as Node;
}

/** Swaps each spot for its figure, and puts `style` before the top-level block that holds the first. */
function place(root: Root, spots: Spot[], drawn: Node[], style: Node, context: Context): void {
  const figures = replacements(spots, drawn);
  const hasDiagram = (node: Node): boolean => holds(node, (one) => figures.has(one));
  const placed = new Set(drawn);
  const withFigures = (node: Node): Node | Node[] =>
    figures.get(node) ??
    (hasDiagram(node) ? ({ ...node, children: (node as Parent).children.flatMap(withFigures) } as Parent) : node);
  const replaceIn = (node: Node): void => {
    if (figures.has(node) || node.type === 'paragraph') {
      const parts = { type: 'root', children: [withFigures(node)].flat() };
      liftOutOfParagraphs(parts, (one) => placed.has(one));
      context.replaceNode(node, parts.children);
    } else (node as Parent).children.filter(hasDiagram).forEach(replaceIn);
  };
  context.insertBefore(root.children.find(hasDiagram)!, style);
  replaceIn(root);
}

/** A plugin factory, which Sätteri calls once for each page. */
export function satteriPlugin(pipelineFor: PipelineFor): (page: Page) => object {
  return ({ fileURL, sourceFormat, source }) => {
    const file = fileURL && fileURLToPath(fileURL);
    const pipeline = pipelineFor(file);
    const { renderer } = pipeline;
    // Reading a whole tree is slow, so the visitors first find out whether there is a reason to.
    let mayHaveDiagram = mayHaveComment(source);
    const noteLink = async ({ url }: Pick<Image, 'url'>): Promise<void> => {
      if (await imageBlock(renderer, { url })) mayHaveDiagram = true;
    };
    return {
      name: 'inkfence',
      options: { position: true },
      async code({ lang, meta }: Code): Promise<void> {
        if (lang && (await renderer.accepts({ lang, meta: meta ?? undefined }))) mayHaveDiagram = true;
      },
      image: noteLink,
      definition: noteLink,
      async after(root: Root, context: Context): Promise<void> {
        const spots = mayHaveDiagram ? await findDiagrams(root, renderer) : [];
        if (spots.length === 0) return;
        const blocks = spots.map(({ block }) => ({ ...block, file, pageText: source }));
        const { results, style, script } = await drawPage(pipeline, blocks);
        const figures = results.map(({ figure }) => markupNode(figure, sourceFormat));
        place(root, spots, figures, markupNode(style, sourceFormat), context);
        if (script) context.appendChild(root, markupNode(script, sourceFormat));
      },
    };
  };
}
