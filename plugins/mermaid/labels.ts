// Every label passes through here before Mermaid lays it out.
import type { RenderContext } from '@mermaid-js/core';
import { hasUnspacedWords } from '../../src/kit/internal.ts';
import { readMarks } from './marks.ts';
import { measurerFor } from './measurer.ts';
import type { Context } from './stage.ts';
import { wrapped } from './wrap-label.ts';

type Inline = NonNullable<RenderContext['inline']>;
export type LabelHook = NonNullable<Inline['label']>;

/** The same context, with `rewrite` applied to the source of each label. */
export function withLabels(
  context: Context,
  rewrite: (...label: Parameters<LabelHook>) => string | ReturnType<LabelHook>,
): Context {
  const inline = context.inline!;
  const label: LabelHook = (raw, font, measurer, how) => {
    const source = rewrite(raw, font, measurer, how) ?? raw;
    if (typeof source !== 'string') return source;
    const boxes = inline.label?.(source, font, measurer, how);
    if (boxes || source === raw) return boxes;
    return inline.extract(source, font, measurer) ?? { source, boxes: [] };
  };
  return { ...context, inline: { ...inline, label } };
}

export function withOurText(context: Context): Context {
  const { config, measure } = context.stage;
  const measured = { ...context, measurer: measurerFor(context.stage) ?? context.measurer };
  return withLabels(measured, (raw, { size }, _measurer, { markup, maxWidth }) => {
    const marked = markup === 'plain' && config.markdownAlwaysOn === false ? raw : readMarks(raw, markup);
    // Mermaid knows no words of these scripts.
    const hasCode = markup === 'markdown' && marked.includes('`');
    return maxWidth < Infinity && !hasCode && hasUnspacedWords(marked)
      ? wrapped(marked, size, maxWidth, measure)
      : marked;
  });
}
