import type { Root } from 'mdast';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { failPage } from './unified/fail-page.ts';
import { drawInMdast } from './unified/draw-in-mdast.ts';
import { createPipelines, type PluginOptions } from './draw-page.ts';
import { forRequire } from './for-require.ts';

export type { PluginOptions as Options };

/** Draws the diagram fences of a Markdown or MDX page, and its image links to diagram sources. */
export default function remarkInkfence(
  this: Processor | void,
  options?: PluginOptions | null,
): (tree: Root, file: VFile) => Promise<void> {
  const pipelineFor = createPipelines(options ?? {});
  return (tree, file) => drawInMdast(tree, file, pipelineFor(file), this).catch((error) => failPage(error, file));
}

const required = forRequire(remarkInkfence);
/** @internal */
export { required as 'module.exports' };
