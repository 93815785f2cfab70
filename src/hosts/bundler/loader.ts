// A loader for webpack, Rspack and Turbopack that runs beside MDX's. It changes no code: it tells the bundler which
// other files a page was made from, which a remark plugin cannot do.
import { statSync } from 'node:fs';

interface LoaderContext {
  resourcePath: string;
  getOptions(): { turbopack?: boolean };
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  addMissingDependency(path: string): void;
  callback(error: null, code: unknown, map: unknown): void;
}

/** Files are only ever added, since a host may compile a page and its excerpt at the same time. */
const filesOfPage = new Map<string, Set<string>>();
const compiling = new Map<string, LoaderContext>();

function declareFiles(loader: LoaderContext): void {
  for (const file of filesOfPage.get(loader.resourcePath) ?? []) {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) loader.addContextDependency(file);
    // Turbopack has one list for files that exist and files that do not.
    else if (stats || loader.getOptions().turbopack) loader.addDependency(file);
    else loader.addMissingDependency(file);
  }
}

export function dependOn(page: string, files: readonly string[]): void {
  filesOfPage.set(page, new Set([...(filesOfPage.get(page) ?? []), ...files]));
  // Said at once, as the loader's own turn never comes for a page that fails.
  const loader = compiling.get(page);
  if (loader) declareFiles(loader);
}

/** Bundlers call this before MDX's loader. */
export function pitch(this: LoaderContext): void {
  compiling.set(this.resourcePath, this);
}

export default function inkfenceLoader(this: LoaderContext, code: unknown, map: unknown): void {
  compiling.delete(this.resourcePath);
  declareFiles(this);
  this.callback(null, code, map);
}
