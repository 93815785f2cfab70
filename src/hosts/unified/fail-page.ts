import type { VFile } from 'vfile';

const isAstroBuild = (file: VFile): boolean =>
  'astro' in file.data && /[\\/]astro(\.m?js)?$/.test(process.argv[1] ?? '') && process.argv.includes('build');

/**
 * Throws `error` for a plugin that runs without the integration. Up to 7.3, Astro's content loader would catch it, ship
 * the page empty and cache that. So in `astro build` it is thrown outside the loader, which never gets a result to store.
 */
export function failPage(error: unknown, file: VFile): Promise<never> {
  if (!isAstroBuild(file)) throw error;
  return new Promise(() =>
    process.nextTick(() => {
      throw error;
    }),
  );
}
