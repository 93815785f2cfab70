// A build's output folder, which may also hold the user's files and the output of other sources.
// A list in it says what was written for which source. Pages bear a mark too; a copy is known by its digest.
import { existsSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { fileDigest } from '../../files/file-digest.ts';
import { hashOf } from '../../files/hash.ts';
import { marked, writtenBy } from '../../files/own-output.ts';
import { isInside, projectPath, realLocation, shownPath } from '../../files/project.ts';
import {
  changeFiles,
  isRemovable,
  removeEmptyFolders,
  type FileChange,
  type Guard,
  type Target,
} from '../../files/write.ts';
import { htmlName, type SourceFile, type Sources } from './sources.ts';

const LIST = '.inkfence-copies.json';

/** With `content`, it is written in place of the file's own bytes. */
export type Copy = SourceFile & { content?: Buffer };

interface List {
  /** Digests by name. */
  inkfenceCopies: Record<string, string>;
  /** The names written for each source, by its path from the output folder. That of a folder ends in `/`. */
  sources?: Record<string, string[]>;
}

function parseList(bytes: Buffer): List | undefined {
  try {
    const list = JSON.parse(bytes.toString());
    return list.inkfenceCopies && Object.values(list.sources ?? {}).every(Array.isArray) ? list : undefined;
  } catch {
    return undefined;
  }
}

const folderOfKey = (key: string): string => posix.dirname(`${key}_`);
const byName = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

export class Output {
  readonly #out: string;
  readonly #key: string;
  readonly #list: Target;
  readonly #digests: Map<string, string>;
  /** The lists of other sources. */
  readonly #others = new Map<string, Set<string>>();
  /** What earlier builds wrote for this source, or for one that is gone. */
  readonly #earlier = new Set<string>();
  readonly #pages = new Map<string, Buffer>();

  constructor(source: string, out: string, { folder }: Pick<Sources, 'folder'>) {
    this.#out = resolve(out);
    const [real, isFolder] = [realLocation(out), resolve(source) === folder];
    const from = projectPath(real, realLocation(folder)) || '.';
    this.#key = `${from}/${isFolder ? '' : projectPath(folder, resolve(source))}`;
    const path = join(this.#out, LIST);
    this.#list = {
      path,
      guard: (bytes) => (parseList(bytes) ? undefined : 'was not written by inkfence, or is damaged'),
    };
    const { inkfenceCopies = {}, sources = {} } = (existsSync(path) && parseList(readFileSync(path))) || {};
    this.#digests = new Map(Object.entries(inkfenceCopies));
    for (const [key, names] of Object.entries(sources)) {
      const isOwn = key === this.#key || (isFolder && folderOfKey(key) === from) || !existsSync(resolve(real, key));
      if (!isOwn) this.#others.set(key, new Set(names));
      else for (const name of names) this.#earlier.add(name);
    }
    // A copy that is listed under no source is of the folder that has its original.
    for (const name of this.#digests.keys())
      if (isFolder && !this.#isOthers(name) && existsSync(join(folder, name))) this.#earlier.add(name);
  }

  #isOthers(name: string): boolean {
    return [...this.#others.values()].some((names) => names.has(name));
  }

  #target(name: string): Target {
    const guard: Guard = (bytes) => {
      const [other] =
        [...this.#others].find(([key, names]) => names.has(name) && folderOfKey(key) !== folderOfKey(this.#key)) ?? [];
      if (other) return `was built from ${shownPath(resolve(realLocation(this.#out), other))}`;
      if (!this.#digests.has(name))
        return name.endsWith('.html') ? writtenBy('build')(bytes) : 'was not written by inkfence';
      return this.#digests.get(name) === hashOf(bytes) ? undefined : 'was edited after inkfence copied it';
    };
    return { path: join(this.#out, name), guard };
  }

  targetsOf(pages: readonly SourceFile[]): Target[] {
    return [this.#list, ...pages.map(({ name }) => this.#target(htmlName(name)))];
  }

  /** The pages that this build may replace or remove. */
  earlierPages(): string[] {
    return [...this.#earlier].filter((name) => name.endsWith('.html')).map((name) => join(this.#out, name));
  }

  addPage({ name }: SourceFile, html: string): void {
    this.#pages.set(htmlName(name), marked(html, { by: 'build' }));
  }

  /**
   * Writes the pages and `copies`, and removes what this source no longer gives. That includes the old pages of
   * `failed`, which would pass for this build's. Returns the paths that it removed, and those that it had to keep.
   */
  write(copies: readonly Copy[], failed: readonly SourceFile[]): { removed: string[]; kept: string[] } {
    const changes: FileChange[] = [...this.#pages].map(([name, content]) => ({ ...this.#target(name), content }));
    const [names, digests] = [new Set(this.#pages.keys()), new Map(this.#digests)];
    for (const name of names) digests.delete(name);
    for (const { name, path, content } of copies) {
      const [target, digest] = [this.#target(name), content ? hashOf(content) : fileDigest(path)];
      const isThere = fileDigest(target.path) === digest;
      // An equal file that was there before is the user's, so it must not be listed.
      if (isThere && !digests.has(name)) continue;
      if (!isThere) changes.push({ ...target, content: content ?? (() => readFileSync(path)) });
      names.add(name);
      digests.set(name, digest);
    }
    const broken = failed.map(({ name }) => htmlName(name));
    const dropped = [...this.#earlier].filter((name) => !names.has(name) && !this.#isOthers(name));
    const stale = [...new Set([...dropped, ...broken])]
      .map((name) => this.#target(name))
      .filter(({ path }) => isInside(this.#out, path) && existsSync(path));
    for (const name of [...dropped, ...broken]) digests.delete(name);
    // A file that was deleted and is now written for this source is no longer another's.
    for (const [key, own] of this.#others)
      for (const name of own)
        if (folderOfKey(key) !== folderOfKey(this.#key) && !existsSync(join(this.#out, name))) own.delete(name);
    const lists = [...this.#others, [this.#key, names] as const].map(([key, own]): [string, string[]] => [
      key,
      [...own].toSorted(),
    ]);
    const list: List = {
      inkfenceCopies: Object.fromEntries([...digests].toSorted(byName)),
      sources: Object.fromEntries(lists.toSorted(byName)),
    };
    const removed = stale.filter(isRemovable);
    const isNeeded = changes.length > 0 || existsSync(this.#list.path);
    changeFiles([
      ...changes,
      ...removed.map((target) => ({ ...target, content: undefined })),
      ...(isNeeded ? [{ ...this.#list, content: `${JSON.stringify(list, undefined, 2)}\n` }] : []),
    ]);
    for (const { path } of removed) removeEmptyFolders(path, this.#out);
    const pathsOf = (targets: Target[]): string[] => targets.map(({ path }) => path);
    return { removed: pathsOf(removed), kept: pathsOf(stale.filter((target) => !removed.includes(target))) };
  }
}
