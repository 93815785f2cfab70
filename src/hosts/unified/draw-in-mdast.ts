import type { Root, RootContent } from 'mdast';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { serialize } from '../../svg/serialize.ts';
import type { SvgElement } from '../../svg/tree.ts';
import { clientNode } from './client-nodes.ts';
import { dropsComments, restoreComments } from './comments.ts';
import { compilesToReact } from './compiler.ts';
import { findDiagrams } from './find-in-mdast.ts';
import { drawPage, placeOf, type Pipeline } from '../draw-page.ts';
import { drawnSpots, splice } from './splice.ts';

async function converter(
  output: Pipeline['output'],
  processor: Processor | void,
): Promise<(element: SvgElement) => RootContent> {
  if (output === 'html') return (element) => ({ type: 'html', value: serialize(element) });
  if (compilesToReact(processor)) return (await import('./to-jsx.ts')).toJsx;
  const { toHast } = await import('./to-hast.ts');
  return (element) => {
    const { tagName, properties, children } = toHast(element);
    return { type: 'paragraph', children: [], data: { hName: tagName, hProperties: properties, hChildren: children } };
  };
}

/** Replaces each diagram of a Markdown tree with its figure. */
export async function drawInMdast(
  tree: Root,
  file: VFile,
  pipeline: Pipeline,
  processor: Processor | void,
): Promise<void> {
  if (dropsComments(processor)) await restoreComments(tree, String(file), pipeline.renderer);
  const spots = await findDiagrams(tree, String(file.value ?? ''), pipeline.renderer);
  if (spots.length === 0) return;
  const place = placeOf(file, pipeline.renderer);
  const page = await drawPage(
    pipeline,
    spots.map(({ block }) => ({ ...block, ...place })),
    file,
  );
  if (!page) return;
  const convert = await converter(pipeline.output, processor);
  const [drawn, figures] = drawnSpots(spots, page.figures, convert);
  splice(tree, drawn, figures, convert(page.style), clientNode(page, pipeline, processor, convert));
}
