import type { Element, ElementContent, Root } from 'hast';
import type { Literal, Node } from 'unist';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import type { Block } from '../core/api.ts';
import { serialize } from '../svg/serialize.ts';
import type { SvgElement } from '../svg/tree.ts';
import { createPipeline, drawPage, placeOf, type PluginOptions } from './page.ts';
import { splice, type Spot } from './splice.ts';

export type { PluginOptions as Options };

const textOf = (node: ElementContent): string =>
  node.type === 'element' ? node.children.map(textOf).join('') : node.type === 'text' ? node.value : '';

function classesOf({ properties: { className } }: Element): string[] {
  return Array.isArray(className) ? className.map(String) : String(className ?? '').split(' ');
}

/** rehype-raw drops a fence's options from the tree, but they still stand in the file. */
function metaInFile(pre: Element, file: VFile): string | undefined {
  const offset = pre.position?.start.offset;
  if (offset === undefined || file.value === undefined) return undefined;
  return /^(?:`{3,}|~{3,})[ \t]*\S+[ \t]+(.*)/.exec(
    String(file)
      .replace(/^\uFEFF/, '')
      .slice(offset),
  )?.[1];
}

/** Reads `<pre><code class="language-x">`, and Mermaid's own `<pre class="mermaid">`. */
function blockOf(pre: Element, file: VFile): Block | undefined {
  const code = pre.children.find((child) => child.type === 'element' && child.tagName === 'code') as
    Element | undefined;
  const named = code && classesOf(code).find((name) => name.startsWith('language-'));
  const lang = named?.slice('language-'.length) ?? classesOf(pre).find((name) => name === 'mermaid');
  if (!lang) return undefined;
  const given = (code?.data as { meta?: string } | undefined)?.meta ?? code?.properties.metastring;
  const meta = typeof given === 'string' ? given : metaInFile(pre, file);
  return { lang, meta, source: textOf(code ?? pre).replace(/\n$/, ''), line: pre.position?.start.line ?? 1 };
}

/** Draws the diagram code blocks of an HTML tree. List it before any syntax highlighter. */
export default function rehypeInkfence(options?: PluginOptions | null): (tree: Root, file: VFile) => Promise<void> {
  const pipeline = createPipeline(options ?? {});
  return async (tree, file) => {
    const found: (Spot & { block: Block })[] = [];
    visit(tree, 'element', (node, _index, parent) => {
      const block = node.tagName === 'pre' && blockOf(node, file);
      if (block && parent) found.push({ node, parent, block });
    });
    const accepted = await Promise.all(found.map(({ block }) => pipeline.renderer.accepts(block)));
    const spots = found.filter((_, i) => accepted[i]);
    if (spots.length === 0) return;
    const blocks = spots.map(({ block }) => ({ ...block, ...placeOf(file) }));
    const { results, style } = await drawPage(pipeline, blocks, file);
    const toRaw = (element: SvgElement): Literal => ({ type: 'raw', value: serialize(element) });
    const convert: (element: SvgElement) => Node =
      pipeline.output === 'html' ? toRaw : (await import('./to-hast.ts')).toHast;
    // In a whole document the style belongs beside the content, not before <html>.
    let content: Root | Element = tree;
    visit(tree, { tagName: 'body' }, (body) => void (content = body));
    splice(
      content,
      spots,
      results.map(({ figure }) => convert(figure)),
      convert(style),
    );
  };
}
