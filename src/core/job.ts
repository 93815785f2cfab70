import { dirname, resolve } from 'node:path';
import { normalizeText, readText, requireProjectFile } from '../node/files.ts';
import type { ThemeDefinition } from '../theme/types.ts';
import type { Block, Settings } from './api.ts';
import { fenceOptionError, flagOption, textOption, type FenceOptions } from './fence-options.ts';
import type { Language } from './language.ts';
import type { Source } from './locate.ts';
import { readMotion, type Motion } from './motion.ts';
import { suggest } from './nearest.ts';
import { themeDefinition, themeNames } from './options.ts';

const COLUMN_WIDTH = 720;

/** Everything that shapes a drawing, as plain data. Its hash is the cache key, so it holds no path of the checkout. */
export interface Job {
  lang: string;
  source: string;
  themeName: string;
  theme: ThemeDefinition;
  base: string;
  title: string | undefined;
  alt: string | undefined;
  reflowWidth: number | undefined;
  motion: Motion | undefined;
  options: Record<string, string>;
  config: Record<string, unknown>;
}

/** The file that a block's `file=` names. A leading slash means the project's root. */
export function includedPath(block: Block, fence: FenceOptions, root: string): string | undefined {
  const written = fence.file?.replaceAll('\\', '/');
  if (written === undefined) return undefined;
  return written.startsWith('/') ? resolve(root, `.${written}`) : resolve(root, dirname(block.file ?? '.'), written);
}

export function readSource(block: Block, fence: FenceOptions, root: string): Source {
  const path = includedPath(block, fence, root);
  if (path === undefined) return { text: normalizeText(block.source) };
  if (block.source.trim()) {
    throw fenceOptionError(
      'This fence has both file= and a body, and only one can be drawn.',
      'Empty the fence, or remove file=.',
    );
  }
  requireProjectFile(root, path, textOption(fence, 'file')!);
  return { text: readText(path), path };
}

function themeOf(fence: FenceOptions, settings: Settings): Pick<Job, 'themeName' | 'theme'> {
  const names = themeNames(settings);
  const wanted =
    fence.theme === undefined
      ? settings.theme
      : names.find((name) => name.toLowerCase() === fence.theme!.toLowerCase());
  if (wanted === undefined) throw fenceOptionError(`Unknown theme "${fence.theme}".`, suggest(fence.theme!, names));
  return { themeName: typeof wanted === 'string' ? wanted : 'brand', theme: themeDefinition(settings, wanted) };
}

export function makeJob(language: Language, source: Source, fence: FenceOptions, settings: Settings): Job {
  const reflows = flagOption(fence, 'reflow') ?? settings.reflow !== false;
  const ownOptions = (language.fenceOptions ?? []).filter((name) => name.toLowerCase() in fence);
  return {
    lang: language.name,
    // A file's last line end, which a fence does not have, must not make it another diagram.
    source: source.text.trimEnd(),
    ...themeOf(fence, settings),
    base: settings.base,
    title: textOption(fence, 'title'),
    alt: textOption(fence, 'alt'),
    reflowWidth: reflows ? (typeof settings.reflow === 'number' ? settings.reflow : COLUMN_WIDTH) : undefined,
    motion: readMotion(fence, settings),
    options: Object.fromEntries(ownOptions.map((name) => [name, fence[name.toLowerCase()]!])),
    config: language.name === 'mermaid' || language.name === 'dot' ? settings[language.name] : {},
  };
}
