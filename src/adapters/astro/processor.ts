import type { Root } from 'mdast';
import type { VFile } from 'vfile';
import { UsageError } from '../../errors/diagnostics.ts';
import remarkInkfence from '../remark.ts';
import type { MarkdownProcessor } from './host-types.ts';
import type { Stamp } from './ledger.ts';
import { satteriPlugin, type PipelineFor } from './satteri.ts';

/** Puts our plugin first in the site's Markdown processor, which .mdx files inherit. */
export function addToProcessor(processor: MarkdownProcessor | undefined, pipelineFor: PipelineFor, stamp: Stamp): void {
  const { mdastPlugins, remarkPlugins } = (processor?.options ?? {}) as Record<string, unknown[] | undefined>;
  if (processor?.name === 'satteri' && mdastPlugins) {
    // Astro's digest of the config leaves out functions, so the stamp rides on a plugin that does nothing.
    mdastPlugins.unshift(satteriPlugin(pipelineFor), { name: 'inkfence-stamp', stamp });
  } else if (processor?.name === 'unified' && remarkPlugins) {
    const inkfence = () => (tree: Root, file: VFile) => remarkInkfence(pipelineFor(file.path))(tree, file);
    // unified copies a plugin's options, but Astro's digest reads these.
    remarkPlugins.unshift([inkfence, stamp]);
  } else {
    const found = processor ? `the "${processor.name}" Markdown processor` : 'an Astro with no `markdown.processor`';
    throw new UsageError(
      `inkfence/astro works with the satteri and unified processors of Astro 7, but this site uses ${found}.\n` +
        '  hint: Add inkfence/remark to its remark plugins instead.',
    );
  }
}
