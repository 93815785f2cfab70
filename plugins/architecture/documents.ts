import { readDocuments, type Data, type Path } from '../../src/kit/data/index.ts';
import { DiagramError, type DrawContext, type Problem, type ProjectFiles } from '../../src/plugin.ts';

/** A YAML or JSON document, from the diagram's own source or from another file. */
export interface Document {
  value: unknown;
  /** The text of its file. */
  source: string;
  tags: NonNullable<Data['tags']>;
  /** The folder that its paths start from. */
  folder: string;
  file: string | undefined;
  at(path: Path, part?: 'key'): Pick<Problem, 'file' | 'line' | 'column'>;
}

export const folderOf = (path: string): string => (path.includes('/') ? path.slice(0, path.lastIndexOf('/')) : '.');

export function documentsIn(text: string, file: string | undefined, { limits, files }: DrawContext): Document[] {
  const wrap = ({ value, at, tags = [] }: Data): Document => ({
    value,
    tags,
    source: text,
    file,
    folder: file === undefined ? files.folder : folderOf(file),
    at: (path, part) => ({ file, ...at(path, part) }),
  });
  try {
    return readDocuments(text, limits).map(wrap);
  } catch (error) {
    if (!(error instanceof DiagramError)) throw error;
    const hint = text.includes('{{') && 'If this is a template, draw what `helm template` makes of it.';
    throw new DiagramError(...error.problems.map((problem) => ({ ...problem, file, ...(hint && { hint }) })));
  }
}

/** `namedAt` is where a missing file is reported. */
export function documentsOf(
  file: string,
  context: DrawContext,
  namedAt: Pick<Problem, 'file' | 'line' | 'column'> = {},
): Document[] {
  let text: string;
  try {
    text = context.files.read(file);
  } catch (error) {
    throw error instanceof DiagramError ? new DiagramError({ ...error.problems[0]!, ...namedAt }) : error;
  }
  return documentsIn(text, file, context);
}

const SKIPPED = /^\.|^(node_modules|dist|build|out|coverage)$/;

/** The files of a folder and of those below it, but for hidden folders, packages and build output. */
export function filesUnder(folder: string, files: ProjectFiles): string[] {
  return files.list(folder).flatMap(({ name, kind }) => {
    const path = files.resolve(name, folder);
    return kind === 'file' ? path : SKIPPED.test(name) ? [] : filesUnder(path, files);
  });
}

/**
 * What a path from `folder` leads to. The cache records each path that is asked for, and this one may be an address
 * with a token in it. So only folders that exist are asked for their entries.
 */
export function entryAt(
  written: string,
  folder: string,
  files: ProjectFiles,
): { path: string; kind: 'file' | 'folder' } | undefined {
  const start = { path: written.startsWith('/') ? '.' : folder, kind: 'folder' as const };
  return written.split(/[\\/]/).reduce<ReturnType<typeof entryAt>>((at, step) => {
    if (at?.kind !== 'folder') return undefined;
    const kind = /^\.{0,2}$/.test(step) ? 'folder' : files.list(at.path).find(({ name }) => name === step)?.kind;
    return kind && { path: files.resolve(step, at.path), kind };
  }, start);
}
