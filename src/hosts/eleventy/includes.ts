// Liquid and Nunjucks read an included file themselves, past Eleventy's preprocessors.
import { existsSync, readFileSync } from 'node:fs';
import type { Renderer } from '../../api.ts';
import { hideBraces } from './braces.ts';

export interface Liquid {
  options: { fs: { readFile(path: string): Promise<string> } };
  parser: { fs: object };
}

export interface Nunjucks {
  loaders: { getSource(name: string): { src: unknown } | null }[];
}

export function hideInLiquid({ options, parser }: Liquid, renderer: () => Renderer): void {
  const { fs } = options;
  const readFile = async (path: string): Promise<string> =>
    path.endsWith('.md') ? hideBraces(await fs.readFile(path), renderer()) : fs.readFile(path);
  // A copy, as every engine shares the original. The parser has taken its own reference by now.
  options.fs = parser.fs = { ...fs, readFile };
}

/** Nunjucks cannot wait for a file, so the Markdown files of the folder of includes are prepared before a build. */
export async function hiddenTexts(folder: string, renderer: Renderer): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  const paths = existsSync(folder)
    ? await (await import('globby')).globby('**/*.md', { cwd: folder, absolute: true })
    : [];
  for (const text of paths.map((path) => readFileSync(path, 'utf8'))) texts.set(text, await hideBraces(text, renderer));
  return texts;
}

export function hideInNunjucks({ loaders }: Nunjucks, hidden: (text: string) => string | undefined): void {
  for (const loader of loaders) {
    const getSource = loader.getSource.bind(loader);
    loader.getSource = (name, ...rest) => {
      const source = getSource(name, ...rest);
      return typeof source?.src === 'string' ? { ...source, src: hidden(source.src) ?? source.src } : source;
    };
  }
}
