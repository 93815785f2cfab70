import type { Code, Root, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import type { Block } from '../core/api.ts';
import { serialize } from '../svg/serialize.ts';
import type { SvgElement } from '../svg/tree.ts';
import { createPipeline, drawPage, placeOf, type PluginOptions } from './page.ts';
import { splice, type Spot } from './splice.ts';

export type { PluginOptions as Options };

async function converter(output: PluginOptions['output']): Promise<(element: SvgElement) => RootContent> {
  if (output === 'html') return (element) => ({ type: 'html', value: serialize(element) });
  const { toHast } = await import('./to-hast.ts');
  return (element) => {
    const { tagName, properties, children } = toHast(element);
    return { type: 'paragraph', children: [], data: { hName: tagName, hProperties: properties, hChildren: children } };
  };
}

/** Draws the diagram fences of a Markdown or MDX page. */
export default function remarkInkfence(options?: PluginOptions | null): (tree: Root, file: VFile) => Promise<void> {
  const pipeline = createPipeline(options ?? {});
  return async (tree, file) => {
    const fences: (Spot & { node: Code })[] = [];
    visit(tree, 'code', (node, _index, parent) => void (node.lang && parent && fences.push({ node, parent })));
    const spots: Spot[] = [];
    const blocks: Block[] = [];
    for (const fence of fences) {
      const { lang, meta, value, position } = fence.node;
      const block = { lang: lang!, meta: meta ?? undefined, source: value, line: position?.start.line ?? 1 };
      if (!(await pipeline.renderer.accepts(block))) continue;
      spots.push(fence);
      blocks.push({ ...block, ...placeOf(file) });
    }
    if (blocks.length === 0) return;
    const { results, style } = await drawPage(pipeline, blocks, file);
    const convert = await converter(pipeline.output);
    splice(
      tree,
      spots,
      results.map(({ figure }) => convert(figure)),
      convert(style),
    );
  };
}
