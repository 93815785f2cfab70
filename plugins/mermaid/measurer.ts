import type { IntegratorOptions } from 'mermaid';
import type { DrawContext } from '../../src/plugin.ts';

const [BOLD, CODE] = [1, 4];
const SAMPLE = 'Will it fit';

/** Settings that measure text in the theme's font. Mermaid's own tables serve while that is a match for Arial. */
export function measuring({ measure }: DrawContext): Pick<IntegratorOptions, 'deterministic' | 'measurer'> | undefined {
  if (measure(SAMPLE, { size: 14 }) === measure(SAMPLE, { size: 14, standard: true })) return undefined;
  const measurer: IntegratorOptions['measurer'] = {
    id: 'inkfence',
    width: (text, { size, weight, family }, style) =>
      measure(text, {
        size,
        bold: Boolean(style & BOLD) || Number(weight) >= 600,
        family: style & CODE ? 'monospace' : family,
      }),
    metrics: ({ size }) => ({ ascent: size * 0.905, descent: size * 0.212, lineHeight: size * 1.15 }),
  };
  // `deterministic` would put the tables back.
  return { deterministic: false, measurer };
}
