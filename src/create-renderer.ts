import type { Options, Renderer, Settings } from './core/api.ts';
import { resolveOptions } from './core/options.ts';
import { BlockRenderer } from './core/renderer.ts';
import { BUILT_IN_LANGUAGES } from './preset.ts';

export const rendererWith = (settings: Settings): Renderer => new BlockRenderer(settings, BUILT_IN_LANGUAGES);

/**
 * Makes a renderer with the built-in languages. `options` win over `inkfence.config.json`, which wins over
 * `defaults`, where an integration puts what it knows of its host. Throws a `UsageError` for a wrong option.
 */
export function createRenderer(options: Options = {}, defaults: Options = {}): Renderer {
  return rendererWith(resolveOptions(options, defaults));
}
