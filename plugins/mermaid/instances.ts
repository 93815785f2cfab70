// Mermaid works out its configuration and theme anew for options that come with a call, but only once for those of an
// instance. So each set of options has an instance. Ours also leave the host's Mermaid alone.
import type { InitializeConfig, Mermaid } from 'mermaid';
import { createMermaid } from 'mermaid/slim';
import type { DrawContext, Palette } from '../../src/plugin.ts';
import { registerAddons } from './addons/index.ts';
import { C4_COLORS, colorsFor, colorsUnder } from './colors.ts';
import { merge, type Config } from './config.ts';
import { registerDiagrams } from './diagrams.ts';
import { geometryFor } from './geometry.ts';
import { mermaidLimits } from './limits.ts';

export interface Instance {
  mermaid: Mermaid;
  /** The theme variables that came from the palette. */
  colors: Config;
}

const MAX_KEPT = 32;
const instances = new Map<string, Promise<Instance>>();

const detector = createMermaid();
// The core has looked at the source's size.
detector.initialize({ limits: { maxSourceLength: Infinity } } as InitializeConfig);

/** Mermaid's name for a diagram's type. */
export const typeOf = (source: string): string => detector.detectType(source);

async function create(colors: Config, config: Config): Promise<Instance> {
  const mermaid = createMermaid();
  mermaid.initialize(config as InitializeConfig);
  // Add-ons are loaded by `prepare`, and only for the diagrams that need them.
  await registerDiagrams(mermaid);
  await registerAddons(mermaid);
  return { mermaid, colors };
}

/** `palette` is ours, or the name of one of Mermaid's own themes. */
export function instanceFor(
  type: string,
  source: string,
  palette: Palette | string,
  { theme, limits, config: { engine: _engine, ...siteConfig } }: DrawContext,
): Promise<Instance> {
  const geometry = geometryFor(type, source, theme);
  const key = JSON.stringify([type, geometry, palette, theme.series, siteConfig, limits]);
  if (!instances.has(key)) {
    if (instances.size >= MAX_KEPT) instances.delete(instances.keys().next().value!);
    const isOurs = typeof palette !== 'string';
    const colors = isOurs ? colorsFor(type, palette, theme.series) : colorsUnder(palette, type);
    const fixed = {
      deterministic: true,
      limits: mermaidLimits(limits),
      output: { cssVariables: false, dataAst: true },
    };
    instances.set(
      key,
      create(
        colors,
        merge(
          geometry,
          { themeVariables: colors },
          isOurs && type === 'c4' ? { c4: C4_COLORS } : {},
          siteConfig,
          fixed,
        ),
      ),
    );
  }
  return instances.get(key)!;
}
