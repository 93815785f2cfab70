import { existsSync, readFileSync } from 'node:fs';
import type { Options, Renderer } from '../api.ts';
import { configFiles } from '../options/site.ts';
import { createRenderer } from '../renderer/create-renderer.ts';

/** What the author gave, and what the host knows. */
export interface Setup {
  options: Options;
  defaults: Options;
}

/** Gives a renderer for the config file as it is now, for a dev server that does not restart when that changes. */
export function followConfig({ options, defaults }: Setup): () => Renderer {
  const paths = configFiles(options, defaults);
  let current: { config: string; renderer: Renderer } | undefined;
  return () => {
    const config = paths.map((path) => (existsSync(path) ? readFileSync(path, 'utf8') : '')).join();
    if (current?.config !== config) current = { config, renderer: createRenderer(options, defaults) };
    return current.renderer;
  };
}
