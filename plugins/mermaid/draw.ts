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
import type { DiagramType, Rendered } from './diagram-type.ts';
import { prepare } from './engine.ts';
import { toDiagramError, unknownType } from './errors.ts';
import { narrowerRenders } from './fit.ts';
import { embedImages } from './images.ts';
import { typeOf } from './instances.ts';
import { addLegend } from './legend.ts';
import { refusalOf } from './limits.ts';
import { buildModel } from './model.ts';
import { restyle } from './restyle.ts';
import { warnAt } from './stage.ts';
import { headerOf } from './text.ts';
import { loadType, TYPES, withKeywordCase } from './types/index.ts';
import { warnOf } from './warnings.ts';

export async function draw(written: string, context: DrawContext): Promise<Drawing> {
  let source = withKeywordCase(written);
  let type: DiagramType | undefined;
  try {
    const name = typeOf(source);
    // Mermaid also detects its own picture of an error as a type.
    if (!TYPES[name]) throw new DiagramError(unknownType(source));
    const own = (type = await loadType(name));
    const { offset } = headerOf(source);
    if (own.escape) source = source.slice(0, offset) + own.escape(source.slice(offset));
    const render = await prepare(name, own, source, context);
    const rendered = render({ room: context.room });
    warnOf(own, rendered);
    const drawing = toDrawing(own, rendered);
    const { nodes, groups, items } = drawing.model ?? {};
    if (nodes && ![nodes, groups, items].some((parts) => parts?.length)) {
      const problem = { ruleId: 'mermaid/empty', message: 'The diagram has nothing to draw.' };
      warnAt(rendered, { ...problem, hint: 'Add its parts below the first line, or remove it.' }, { start: offset });
    }
    if (own.narrower) return { ...drawing, narrower: own.narrower(drawing, rendered) };
    return {
      ...drawing,
      *narrower(room) {
        for (const other of narrowerRenders(own, rendered, render, room)) yield toDrawing(own, other);
      },
    };
  } catch (error) {
    // Mermaid wraps what an add-on throws.
    if (error instanceof Error && error.cause instanceof DiagramError) throw error.cause;
    if (!(error instanceof MermaidError)) throw error;
    throw refusalOf(error, source, context.limits) ?? toDiagramError(error, source, type);
  }
}

function toDrawing(type: DiagramType, rendered: Rendered): Drawing {
  const { svg, isDark, labels } = rendered;
  const { css, seed, lookName } = rendered.resolved.kept ?? {};
  const title = takeChild(svg, 'title') || visibleTitle(rendered.model);
  const description = takeChild(svg, 'desc');
  restyle(type, rendered);
  embedImages(rendered);
  const model = buildModel(type, rendered);
  addLegend(rendered, model);
  if (typeof css === 'string') svg.children.push(h('style', {}, css));
  const sketch = lookName === 'handDrawn' ? { ...(Number(seed) && { seed: Number(seed) }) } : undefined;
  return { svg, kind: type.kind, title, description, model, sketch, isBestFit: labels !== undefined, isDark };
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
