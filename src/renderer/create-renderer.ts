import type { Options, Renderer, Settings } from '../api.ts';
import { resolveOptions } from '../options/site.ts';
import { BlockRenderer } from './renderer.ts';
import { BUILT_IN_LANGUAGES } from '../built-in-languages.ts';

export const rendererWith = (settings: Settings): Renderer => new BlockRenderer(settings, BUILT_IN_LANGUAGES);

/**
 * Makes a renderer with the built-in languages. `options` win over `inkfence.config.json`, which wins over
 * `defaults`, where an integration puts what it knows of its host. Throws a `UsageError` for a wrong option.
 */
export function createRenderer(options: Options = {}, defaults: Options = {}): Renderer {
  return rendererWith(resolveOptions(options, defaults));
}
