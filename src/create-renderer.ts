import type { Options, Renderer } from './core/api.ts';
import { resolveOptions } from './core/options.ts';
import { BlockRenderer } from './core/renderer.ts';
import { BUILT_IN_LANGUAGES } from './preset.ts';

/**
 * Makes a renderer with the built-in languages. `options` win over `inkfence.config.json`, which wins over
 * `defaults`, where an integration puts what it knows of its host. Throws a `UsageError` for a wrong option.
 */
export function createRenderer(options: Options = {}, defaults: Options = {}): Renderer {
  return new BlockRenderer(resolveOptions(options, defaults), BUILT_IN_LANGUAGES);
}
