import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { UsageError } from '../../errors/diagnostics.ts';
import { isOwnOutput } from '../../files/own-output.ts';

export interface SourceFile {
  path: string;
  /** Its path from the source folder, with `/` between folders. */
  name: string;
}

const MARKDOWN = /\.(md|markdown)$/i;

export const htmlName = (name: string): string => name.replace(MARKDOWN, '.html');

/** The pages of a folder (or one page), and the other files to copy. Hidden files, packages and `out` are left out. */
export function listSources(source: string, out: string): { pages: SourceFile[]; assets: SourceFile[] } {
  if (!existsSync(source)) throw new UsageError(`There is no folder "${source}".`);
  const outFolder = existsSync(out) ? realpathSync(out) : undefined;
  const files: SourceFile[] = [];

  function collect(folder: string, prefix: string, above: string[]): void {
    for (const entry of readdirSync(folder).toSorted()) {
      if (entry.startsWith('.') || entry === 'node_modules') continue;
      const path = join(folder, entry);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) files.push({ path, name: prefix + entry });
      if (!stats?.isDirectory()) continue;
      // A symlink may lead back up.
      const real = realpathSync(path);
      if (real !== outFolder && !above.includes(real)) collect(path, `${prefix}${entry}/`, [...above, real]);
    }
  }

  if (statSync(source).isDirectory()) collect(resolve(source), '', [realpathSync(source)]);
  else files.push({ path: resolve(source), name: basename(source) });

  const pages = files.filter(({ name }) => MARKDOWN.test(name));
  if (pages.length === 0) throw new UsageError(`There is no Markdown (.md) in "${source}".`);
  const isInPlace = realpathSync(source) === outFolder;
  const pageNames = new Set(pages.map(({ name }) => htmlName(name)));
  // A page that an earlier build wrote beside its source is no source.
  const assets = isInPlace
    ? []
    : files.filter(({ name, path }) => !MARKDOWN.test(name) && !(pageNames.has(name) && isOwnOutput(path)));
  const byTarget = new Map<string, string>();
  for (const { name } of [...pages, ...assets]) {
    const target = htmlName(name);
    const key = process.platform === 'linux' ? target : target.toLowerCase();
    if (byTarget.has(key))
      throw new UsageError(`"${byTarget.get(key)}" and "${name}" would both be ${target}. Rename one.`);
    byTarget.set(key, name);
  }
  return { pages, assets };
}
