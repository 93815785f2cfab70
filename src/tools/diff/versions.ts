// The diagrams of one side of a comparison, drawn.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Block, Renderer, RenderResult } from '../../api.ts';
import { readFenceOptions } from '../../options/fence.ts';
import { includedPath } from '../../renderer/block-to-job.ts';
import type { Diagnostic } from '../../errors/diagnostics.ts';
import { errorFigure } from '../../figure/figure.ts';
import { hashOf } from '../../files/hash.ts';
import { projectEntry, projectPath, readText } from '../../files/project.ts';
import { isLeftAlone, renderFound } from '../../hosts/forms/found-block.ts';
import { blocksOf } from '../project/blocks.ts';
import { isPage, withSlashes } from '../project/files.ts';
import { oversized, unlessTooDeep } from '../project/read.ts';
import { serialize } from '../../svg/serialize.ts';
import { visibleText } from '../../svg/tree.ts';
import { git, namesIn } from './git.ts';
import { pictureOf, STACK_ID, withIdPrefix } from './picture.ts';

/** One diagram at one commit. Paths are from the project's root. */
export interface Version {
  file: string;
  line: number;
  /** The file that holds its source, when that is not a page. */
  sourceFile: string | undefined;
  /** The title that its fence gives it. */
  caption: string | undefined;
  lang: string;
  result: RenderResult;
  /** Equal for two diagrams that a reader cannot tell apart. */
  fingerprint: string;
  /** By which an edited diagram is known again. */
  words: Set<string>;
}

const BATCH = 64;

function pathspec(given: string): string {
  if (given.startsWith('!')) return `:(exclude,glob)${given.slice(1)}`;
  return `:(${existsSync(given) ? 'literal' : 'glob'})${given}`;
}

/** The files that git has under `paths`, from `root`: those of an index, or else those of the working tree. */
export function listFiles(root: string, paths: readonly string[], index?: NodeJS.ProcessEnv): string[] {
  const cwd = paths.length > 0 ? '.' : root;
  const untracked = index ? [] : ['--others', '--exclude-standard'];
  const names = namesIn(
    git(cwd, ['ls-files', '-z', '--cached', ...untracked, '--', ...paths.map(withSlashes).map(pathspec)], index),
  );
  return [...new Set(names.map((name) => projectPath(root, resolve(cwd, name))))]
    .filter((name) => !name.split('/').includes('node_modules'))
    .toSorted();
}

async function versionOf(block: Block, renderer: Renderer): Promise<Version> {
  const { root } = renderer.settings;
  const fence = readFenceOptions(block);
  // The still picture, which needs no browser and can be marked.
  const options = { ...block.options, format: 'svg', animate: false, id: STACK_ID };
  const result = await renderFound(renderer, { ...block, options });
  const source = includedPath(block, fence, root) ?? (block.line === undefined ? block.file : undefined);
  const picture = pictureOf(result);
  const isReadable = source && projectEntry(root, source) === 'file' && !oversized(source, renderer.settings);
  const text = isReadable ? readText(source) : block.source;
  const looks = picture
    ? [withIdPrefix(serialize(picture), ''), result.styles, fence.animate, fence.format]
    : [text.trim(), result.diagnostics.map(({ message }) => message)];
  return {
    file: projectPath(root, block.file!),
    line: block.line ?? 1,
    sourceFile: source && projectPath(root, source),
    caption: fence.title,
    lang: result.figure.attrs['data-lang'] ?? block.lang,
    result,
    fingerprint: hashOf(JSON.stringify(looks)),
    words: new Set(`${text} ${picture ? visibleText(picture) : ''}`.match(/[\p{L}\p{N}]+/gu)),
  };
}

/** A file that is too large or too deep to read stands as one broken diagram. */
function refusedVersion(refusal: Diagnostic, lang: string | undefined): Version {
  const { file, line, message } = refusal;
  const shown = errorFigure(lang ?? 'markdown', [refusal]);
  const html = serialize(shown.figure);
  return {
    file,
    line,
    sourceFile: lang && file,
    caption: undefined,
    lang: lang ?? 'markdown',
    result: {
      ...shown,
      html,
      ok: false,
      diagnostics: [refusal],
      images: [],
      files: [],
      confidentialFiles: [],
      cached: false,
    },
    fingerprint: hashOf(message),
    words: new Set(),
  };
}

const isOnlyIncluded = ({ file, sourceFile, result }: Version): boolean =>
  file === sourceFile && result.diagnostics.some(({ ruleId }) => ruleId === 'file/no-diagram');

export async function versionsIn(files: readonly string[], renderer: Renderer): Promise<Version[]> {
  const { root } = renderer.settings;
  const blocks: Block[] = [];
  const refused: Version[] = [];
  for (const path of files.map((name) => join(root, name))) {
    const lang = await renderer.languageOf(path);
    if (!(lang || isPage(path)) || projectEntry(root, path) !== 'file') continue;
    const found =
      oversized(path, renderer.settings) ??
      (await unlessTooDeep(path, renderer.settings, blocksOf(path, readText(path), renderer)));
    if (Array.isArray(found)) blocks.push(...found);
    else refused.push(refusedVersion(found, lang));
  }
  // A file that a page shows is one diagram, and belongs to the page.
  const included = new Set(blocks.map((block) => includedPath(block, readFenceOptions(block), root)));
  const shown = blocks.filter(({ file, line }) => line !== undefined || !included.has(file));
  const versions = refused.filter(({ file }) => !included.has(join(root, file)));
  for (let i = 0; i < shown.length; i += BATCH)
    versions.push(...(await Promise.all(shown.slice(i, i + BATCH).map((block) => versionOf(block, renderer)))));
  return versions.filter((version) => !isLeftAlone(version.result) && !isOnlyIncluded(version));
}
