import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { serialize } from '../svg/serialize.ts';
import type { SvgElement } from '../svg/tree.ts';
import { clientNode } from './client-nodes.ts';
import { compilesToReact, writesOutNext } from './compiler.ts';
import { dropsComments, restoreComments } from './comments.ts';
import { findDiagrams } from './find-in-mdast.ts';
import { createPipeline, drawPage, placeOf, type PluginOptions } from './page.ts';
import { splice } from './splice.ts';

export type { PluginOptions as Options };

async function converter(
  output: PluginOptions['output'],
  processor: Processor | void,
): Promise<(element: SvgElement) => RootContent> {
  if (output === 'html') return (element) => ({ type: 'html', value: serialize(element) });
  if (compilesToReact(processor)) return (await import('./to-jsx.ts')).toJsx;
  const { toHast } = await import('./to-hast.ts');
  const keepsMarkup = output === undefined && writesOutNext(processor, remarkInkfence);
  return (element) => {
    const { tagName, properties, children } = toHast(element, keepsMarkup);
    return { type: 'paragraph', children: [], data: { hName: tagName, hProperties: properties, hChildren: children } };
  };
}

/** Draws the diagram fences of a Markdown or MDX page, and its image links to diagram sources. */
export default function remarkInkfence(
  this: Processor | void,
  options?: PluginOptions | null,
): (tree: Root, file: VFile) => Promise<void> {
  const pipeline = createPipeline(options ?? {});
  return async (tree, file) => {
    if (dropsComments(this)) await restoreComments(tree, String(file), pipeline.renderer);
    const spots = await findDiagrams(tree, pipeline.renderer);
    if (spots.length === 0) return;
    const place = placeOf(file);
    const page = await drawPage(
      pipeline,
      spots.map(({ block }) => ({ ...block, ...place })),
      file,
    );
    const convert = await converter(pipeline.output, this);
    const figures = page.results.map(({ figure }) => convert(figure));
    splice(tree, spots, figures, convert(page.style), clientNode(page, pipeline, this, convert));
  };
}
