import { resolve } from 'node:path';
import type { ServerSetup } from './host-types.ts';
import type { Ledger } from './ledger.ts';

export interface IncludeWatcher {
  add(page: string | undefined, files: string[]): void;
}

/** Draws pages again in the dev server when a file that they include changes, appears or goes. */
export function watchIncludes(
  { server: { watcher }, refreshContent }: ServerSetup,
  ledger: Ledger,
  warn: (text: string) => void,
): IncludeWatcher {
  const pagesOf = new Map<string, Set<string>>();
  watcher.add(ledger.files);
  watcher.on('all', (_event, path) => {
    const file = resolve(path);
    // A file that is newly watched is announced as added, too.
    if (!ledger.isStale(file)) return;
    ledger.renew();
    // Vite compiles .mdx files and the pages folder. The rest is in the content store.
    for (const page of pagesOf.get(file) ?? []) watcher.emit('change', page);
    refreshContent?.({}).catch((error: Error) =>
      warn(`Cannot reload the pages that include ${file}: ${error.message}`),
    );
  });
  return {
    add(page, files) {
      watcher.add(files);
      if (page) for (const file of files) pagesOf.set(file, (pagesOf.get(file) ?? new Set<string>()).add(page));
    },
  };
}
