import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type { ServerSetup } from './host-types.ts';
import type { PageRecords } from './page-records.ts';

export interface IncludeWatcher {
  add(page: string | undefined, files: string[]): void;
}

/** Vite serves only the public files that it has noticed, and it misses those made while it starts. */
export function serveImages({ server }: ServerSetup, folder: string): void {
  server.middlewares.use(({ url = '' }, response, next) => {
    const [, name, format] = /\/([\da-f]{16}\.(gif|png))$/.exec(url) ?? [];
    if (!name || !existsSync(join(folder, name))) return next();
    response.setHeader('content-type', `image/${format}`);
    response.end(readFileSync(join(folder, name)));
  });
}

/** Draws pages again in the dev server when a file that they include changes, appears or goes. */
export function watchIncludes(
  { server, refreshContent }: ServerSetup,
  records: PageRecords,
  warn: (text: string) => void,
): IncludeWatcher {
  const { watcher } = server;
  const pagesOf = new Map<string, Set<string>>();

  async function redraw(file: string): Promise<void> {
    records.renew();
    // Vite compiles .mdx files and the pages folder. The rest is in the content store.
    for (const page of pagesOf.get(file) ?? []) {
      for (const { moduleGraph } of Object.values(server.environments))
        moduleGraph.onFileChange(page.replaceAll(sep, '/'));
    }
    await refreshContent?.({});
    // Only now: a browser that is busy with an early reload misses the next.
    server.ws.send({ type: 'full-reload' });
  }

  watcher.add(records.files);
  watcher.on('all', (_event, path) => {
    const file = [resolve(path), dirname(resolve(path))].find((one) => records.isStale(one));
    if (!file) return;
    redraw(file).catch((error: Error) => warn(`Cannot reload the pages that include ${file}: ${error.message}`));
  });
  return {
    add(page, files) {
      watcher.add(files);
      if (page) for (const file of files) pagesOf.set(file, (pagesOf.get(file) ?? new Set<string>()).add(page));
    },
  };
}
