import type { Root } from 'mdast';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { UsageError } from '../../errors/diagnostics.ts';
import { drawInMdast } from '../unified/draw-in-mdast.ts';
import type { AstroConfig } from './host-types.ts';
import type { Stamp } from './page-records.ts';
import { satteriPlugin, type WithPipeline } from './satteri.ts';

/** Puts our plugin first in the site's Markdown processor, which .mdx files inherit. */
export function addToProcessor(markdown: AstroConfig['markdown'], withPipeline: WithPipeline, stamp: Stamp): void {
  // Before Astro 6.4 there is only unified, and its plugins are listed in `markdown`.
  const { name, options } = markdown.processor ?? { name: 'unified', options: markdown };
  const { mdastPlugins, remarkPlugins } = options as Record<string, unknown[] | undefined>;
  if (name === 'satteri' && mdastPlugins) mdastPlugins.unshift({ ...satteriPlugin(withPipeline), stamp });
  else if (name === 'unified' && remarkPlugins) {
    function inkfence(this: Processor): (tree: Root, file: VFile) => Promise<void> {
      return (tree, file) => withPipeline(file.path, (pipeline) => drawInMdast(tree, file, pipeline, this));
    }
    // unified copies a plugin's options, but Astro's digest reads these.
    remarkPlugins.unshift([inkfence, stamp]);
  } else {
    throw new UsageError(
      `inkfence/astro works with the satteri and unified Markdown processors, but this site uses "${name}".\n` +
        '  hint: Add inkfence/remark to its remark plugins instead.',
    );
  }
}
