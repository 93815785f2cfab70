// A page or a diagram file as HTML, with each diagram's warnings and downloads under it.
import { basename } from 'node:path';
import { deflateSync } from 'node:zlib';
import { slug } from 'github-slugger';
import type { PluggableList } from 'unified';
import type { Block, Diagram, Renderer, RenderResult } from '../../api.ts';
import { readFenceOptions } from '../../options/fence.ts';
import { formatDiagnostic, type Diagnostic } from '../../errors/diagnostics.ts';
import { readText } from '../../files/project.ts';
import { oversized } from '../project/read.ts';
import { pageCompiler } from '../build/markdown.ts';
import { serialize } from '../../svg/serialize.ts';
import { h, type SvgElement } from '../../svg/tree.ts';

export interface Content {
  title: string;
  body: string;
  /** The files and folders whose change makes it out of date. */
  files: string[];
}

function mermaidLiveUrl(code: string): string {
  const state = { code, mermaid: JSON.stringify({ theme: 'default' }), autoSync: true, updateDiagram: true };
  return `https://mermaid.live/edit#pako:${deflateSync(JSON.stringify(state), { level: 9 }).toString('base64url')}`;
}

function tools({ lang, title, svg, source }: Diagram): SvgElement {
  const name = slug(title).slice(0, 60) || 'diagram';
  const file = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
  return h(
    'div',
    { class: 'tools', role: 'group', 'aria-label': `Save ${title}` },
    h('a', { href: file, download: `${name}.svg` }, 'SVG'),
    h('button', { type: 'button', 'data-png': `${name}.png` }, 'PNG'),
    lang === 'mermaid' &&
      source !== undefined &&
      h('a', { href: mermaidLiveUrl(source), target: '_blank', rel: 'noreferrer' }, 'mermaid.live ↗'),
  );
}

const noteOf = (one: Diagnostic): SvgElement => h('pre', { class: `finding ${one.severity}` }, formatDiagnostic(one));

async function renderWithTools(renderer: Renderer, block: Block): Promise<RenderResult> {
  // A GIF takes seconds to capture, so its animation is shown as SVG.
  const { format = '', animate } = readFenceOptions(block);
  const isImage = /^(gif|png)$/i.test(format);
  const asSvg = isImage && { format: 'svg', animate: /^gif$/i.test(format) && (animate ?? true) };
  const result = await renderer.render({ ...block, options: { ...block.options, ...asSvg } });
  const notes = result.diagnostics.filter(({ severity }) => result.diagram || severity === 'warning').map(noteOf);
  const figure = h('div', { class: 'diagram' }, result.figure, result.diagram && tools(result.diagram), notes);
  return { ...result, figure };
}

export async function contentOf(path: string, renderer: Renderer): Promise<Content> {
  const refusal = oversized(path, renderer.settings);
  if (refusal) return { title: basename(path), body: serialize(noteOf(refusal)), files: [] };
  const lang = await renderer.languageOf(path);
  if (lang) {
    const result = await renderWithTools(renderer, { lang, source: readText(path), file: path });
    const body = serialize(h('style', {}, renderer.stylesheet([result]))) + serialize(result.figure);
    return { title: basename(path), body, files: result.files };
  }

  const files: string[] = [];
  const withTools: Renderer = {
    settings: renderer.settings,
    render: (block) => renderWithTools(renderer, block),
    check: (block) => renderer.check(block),
    stylesheet: (results) => renderer.stylesheet(results),
    accepts: (fence) => renderer.accepts(fence),
    hasLanguage: (name) => renderer.hasLanguage(name),
    languageOf: (name) => renderer.languageOf(name),
    languageOfComment: (marker, source) => renderer.languageOfComment(marker, source),
    close: () => renderer.close(),
  };
  const onResult = (result: RenderResult): void => void files.push(...result.files);
  const compile = async (plugins: PluggableList): Promise<Content> => {
    const { title, body } = (await pageCompiler({ renderer: withTools, client: false, onResult }, { plugins })(path))!;
    return { title, body, files };
  };
  if (!/\.mdx$/i.test(path)) return compile([]);
  const { STRICT_MDX, LOOSE_MDX } = await import('./mdx.ts');
  return compile(STRICT_MDX).catch(() => compile(LOOSE_MDX));
}
