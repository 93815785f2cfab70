import { MermaidError } from 'mermaid/slim';
import {
  DiagramError,
  h,
  isElement,
  textContent,
  type DrawContext,
  type Drawing,
  type SvgElement,
} from '../../src/plugin.ts';
import { prepare, type Rendered } from './engine.ts';
import { narrowerRenders } from './fit.ts';
import { toDiagramError } from './errors.ts';
import { kindOf } from './kinds.ts';
import { refusalOf } from './limits.ts';
import { buildModel } from './model.ts';
import { restyle } from './restyle.ts';
import { withEscapes } from './escapes.ts';
import { withKeywordCase } from './text.ts';
import { warningsOf } from './warnings.ts';

export async function draw(written: string, context: DrawContext): Promise<Drawing> {
  const source = withEscapes(withKeywordCase(written));
  try {
    const render = await prepare(source, context);
    const rendered = render({ room: context.room });
    for (const problem of warningsOf(rendered, source)) context.warn(problem);
    return {
      ...toDrawing(rendered, source, context),
      *narrower(room) {
        for (const other of narrowerRenders(rendered, render, room)) yield toDrawing(other, source, context);
      },
    };
  } catch (error) {
    // Mermaid wraps what an add-on throws.
    if (error instanceof Error && error.cause instanceof DiagramError) throw error.cause;
    if (!(error instanceof MermaidError)) throw error;
    throw refusalOf(error, source, context.limits) ?? toDiagramError(error, source);
  }
}

function toDrawing(rendered: Rendered, source: string, context: DrawContext): Drawing {
  const { svg, settings } = rendered;

  const title = takeChild(svg, 'title') || visibleTitle(rendered.parse.model);
  const description = takeChild(svg, 'desc');
  restyle(svg, rendered, context);
  const model = buildModel(rendered, svg, source);
  if (typeof settings.css === 'string') svg.children.push(h('style', {}, settings.css));
  const seed = Number(settings.seed) || undefined;
  const sketch = settings.lookName === 'handDrawn' ? { ...(seed && { seed }) } : undefined;
  return {
    svg,
    kind: kindOf(rendered.type),
    title,
    description,
    model,
    sketch,
    isBestFit: rendered.labels !== undefined,
    isDark: rendered.isDark,
  };
}

/** Removes the root's own `<title>` or `<desc>` and returns its words: the finishing pass names the diagram. */
function takeChild(svg: SvgElement, name: string): string | undefined {
  const index = svg.children.findIndex((child) => isElement(child) && child.name === name);
  return index < 0 ? undefined : textContent(svg.children.splice(index, 1)[0]!).trim() || undefined;
}

function visibleTitle(model: unknown): string | undefined {
  const { title } = model as { title?: unknown };
  return typeof title === 'string' ? title.replace(/<br\s*\/?>|\\n/gi, ' ').trim() || undefined : undefined;
}
