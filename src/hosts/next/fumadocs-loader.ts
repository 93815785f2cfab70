// Fumadocs reads its plugins from a config file alone. Its loaders are pointed at one that is written here, which
// exports the site's own with inkfence added.
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fileDigest } from '../../files/file-digest.ts';
import { writeCacheFile } from '../../files/write.ts';
import type { HostSetup } from '../bundler/remark.ts';

export interface FumadocsLoaderOptions {
  /** The file to write. */
  path: string;
  /** The site's source.config.ts, which need not exist. */
  source: string;
  /** What Fumadocs compiles that to, up to version 15. */
  compiled?: string;
  pluginPath: string;
  setup: HostSetup;
}

function configCode({ source, compiled = source, pluginPath, setup }: FumadocsLoaderOptions): string {
  // The query makes Node load it again after an edit, and Fumadocs this file.
  const theirs = JSON.stringify(`${pathToFileURL(compiled).href}?${fileDigest(compiled)}`);
  const ours = JSON.stringify(pluginPath);
  return [
    "import { createRequire } from 'node:module';",
    existsSync(source) ? `import * as theirs from ${theirs};\nexport * from ${theirs};` : 'const theirs = {};',
    `export default createRequire(${ours})(${ours}).default(theirs, ${JSON.stringify(setup)});\n`,
  ].join('\n');
}

/** Bundlers call this before Fumadocs's loader. */
export function pitch(this: { getOptions(): FumadocsLoaderOptions; addDependency(path: string): void }): void {
  const options = this.getOptions();
  const code = configCode(options);
  if (!existsSync(options.path) || readFileSync(options.path, 'utf8') !== code) writeCacheFile(options.path, code);
  this.addDependency(options.source);
}

export default function fumadocsLoader(
  this: { callback(error: null, code: unknown, map: unknown): void },
  code: unknown,
  map: unknown,
): void {
  this.callback(null, code, map);
}
