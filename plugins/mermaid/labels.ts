// Every label passes through here before Mermaid lays it out.
import type { RenderContext } from '@mermaid-js/core';
import { IDEOGRAPHIC, splitUnspaced } from '../../src/kit/internal.ts';
import { USES_HTML } from './addons/html-tags.ts';
import { stage } from './addons/stage.ts';
import { readMarks } from './marks.ts';
import { measurerFor } from './measurer.ts';
import { wrapped } from './wrap-label.ts';

type Inline = NonNullable<RenderContext['inline']>;
export type LabelHook = NonNullable<Inline['label']>;

/** The same context, with `rewrite` applied to the source of each label. */
export function withLabels(
  context: RenderContext,
  rewrite: (...label: Parameters<LabelHook>) => string | ReturnType<LabelHook>,
): RenderContext {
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

export function withOurText(context: RenderContext): RenderContext {
  const { config } = stage().context;
  const measured = { ...context, measurer: measurerFor(stage()) ?? context.measurer };
  return withLabels(measured, (raw, { size }, _measurer, { markup, maxWidth }) => {
    const marked = markup === 'plain' && config.markdownAlwaysOn === false ? raw : readMarks(raw, markup);
    if (maxWidth === Infinity) return marked;
    // Mermaid would fill each line, and leave one character for the last.
    if (markup === 'plain' && IDEOGRAPHIC.test(marked) && !USES_HTML.test(marked))
      return wrapped(marked, size, maxWidth);
    // It breaks a line at a zero-width space, and leaves the space out.
    return splitUnspaced(marked).join('\u200b');
  });
}
