// The files that a build copies: those that its pages refer to, those that `--copy` names, and what these refer to.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import picomatch from 'picomatch';
import type { RenderResult, Settings } from '../../api.ts';
import { UsageError } from '../../errors/diagnostics.ts';
import { isExternal, isHiddenName, isInside, projectPath, readText } from '../../files/project.ts';
import { count } from '../project/formats.ts';
import { readerFor } from './references.ts';
import { htmlName, isMarkdown, type SourceFile, type Sources } from './sources.ts';

const MAX_NAMED = 5;

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** A glob counts from the source folder, or else from the working directory. It matches a hidden name only by its dot. */
function matchesOf(globs: readonly string[], sources: Sources): Map<SourceFile, boolean> {
  const matches = new Map<SourceFile, boolean>();
  if (globs.length === 0) return matches;
  const patterns = globs.map((glob) => (process.platform === 'win32' ? glob.replaceAll('\\', '/') : glob));
  const hasPackages = patterns.some((glob) => glob.includes('node_modules'));
  const files = sources.list((entry) => entry !== '.git' && (hasPackages || entry !== 'node_modules'));
  const matching = (glob: string): { found: SourceFile[]; isExact(file: SourceFile): boolean } => {
    const [own, fromHere] = [posix.normalize(glob).replace(/\/$/, ''), projectPath(sources.folder, resolve(glob))];
    const [found = []] = [own, fromHere]
      .map((one) => picomatch([one || '**', `${one || '.'}/**`]))
      .map((isMatch) => files.filter(({ name }) => isMatch(name)))
      .filter(({ length }) => length > 0);
    return { found, isExact: ({ name }) => name === own || name === fromHere };
  };
  for (const glob of patterns.filter((one) => !one.startsWith('!'))) {
    const { found, isExact } = matching(glob);
    if (found.length === 0) throw new UsageError(`No file of the source folder matches --copy "${glob}".`);
    for (const file of found) matches.set(file, matches.get(file) || isExact(file));
  }
  for (const glob of patterns.filter((one) => one.startsWith('!')))
    for (const file of matching(glob.slice(1)).found) matches.delete(file);
  return matches;
}

export class Published {
  readonly warnings = new Set<string>();
  readonly #sources: Sources;
  readonly #settings: Settings;
  readonly #pages: Set<string>;
  /** What `--copy` matches, and whether it names the file itself. */
  readonly #asked: Map<SourceFile, boolean>;
  readonly #addresses: [from: string, address: string][] = [];
  readonly #files = new Map<string, SourceFile>();
  readonly #drawn = new Set<string>();
  readonly #confidential = new Set<string>();

  constructor(sources: Sources, globs: readonly string[], settings: Settings) {
    [this.#sources, this.#settings] = [sources, settings];
    this.#pages = new Set(sources.pages.map(({ name }) => htmlName(name)));
    this.#asked = matchesOf(globs, sources);
  }

  recordDiagram({ files, confidentialFiles }: RenderResult): void {
    for (const path of files) this.#drawn.add(path);
    for (const path of confidentialFiles) if (existsSync(path)) this.#confidential.add(realpathSync(path));
  }

  /** `from` is the name of the page or file that holds these addresses. */
  refer(from: string, addresses: readonly string[]): void {
    for (const address of addresses) this.#addresses.push([from, address]);
  }

  /** Returns undefined for an address of another site, of a page, or of nothing. */
  #fileAt(from: string, address: string): SourceFile | undefined {
    const { base } = this.#settings;
    const written = address.trim().replaceAll('\\', '/').split(/[?#]/)[0]!;
    // The base may name a host.
    const isFromBase = written.startsWith(base) && /^\/(?!\/)|^https?:/i.test(written);
    if (!written || (!isFromBase && (isExternal(written) || written.startsWith('/')))) return undefined;
    const name = isFromBase
      ? posix.join('.', unescape(written.slice(base.length)))
      : posix.join(posix.dirname(from), unescape(written));
    // A server answers a folder with its index, and many add the ending too.
    const names = [name, posix.join(name, 'index.html'), `${name}.html`];
    if (names.some((one) => this.#pages.has(one))) return undefined;
    return names.map((one) => ({ name: one, path: join(this.#sources.folder, one) })).find(({ path }) => isFile(path));
  }

  #problemWith(file: SourceFile): string | undefined {
    if (!isInside(this.#sources.folder, file.path)) return 'it lies outside the source folder. Move it inside';
    if (isMarkdown(file.name)) return `it is the source of a page. Link to "${htmlName(file.name)}"`;
    if (file.name.split('/').some(isHiddenName)) return 'it is hidden. Name it with --copy to publish it';
    return this.#sources.linkProblem(file);
  }

  async #add(file: SourceFile): Promise<void> {
    this.#files.set(file.name, file);
    const read = readerFor(file.name);
    try {
      if (read) this.refer(file.name, await read(readText(file.path, this.#settings.encoding)));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.warnings.add(`"${file.name}" cannot be parsed, so name the files that it needs with --copy.`);
    }
  }

  /** Call it once every page is compiled. */
  async files(): Promise<SourceFile[]> {
    if (this.#sources.isInPlace) return [];
    const withheld: SourceFile[] = [];
    for (const [file, isNamed] of this.#asked) {
      if (isMarkdown(file.name) && !isNamed) continue;
      const problem = this.#sources.linkProblem(file);
      if (problem) this.warnings.add(`"${file.name}" is not copied, as ${problem}.`);
      else if (!isNamed && this.#confidential.has(realpathSync(file.path))) withheld.push(file);
      else if (!this.#pages.has(file.name)) await this.#add(file);
    }
    // The list grows as files are added.
    for (const [from, address] of this.#addresses) {
      const file = this.#fileAt(from, address);
      if (!file || this.#files.has(file.name) || this.#sources.isOutput(file.path)) continue;
      const problem = this.#problemWith(file);
      if (problem) this.warnings.add(`${from} refers to "${file.name}", which is not copied, as ${problem}.`);
      else await this.#add(file);
    }
    for (const { name } of withheld.filter((file) => !this.#files.has(file.name)))
      this.warnings.add(
        `"${name}" is not copied, as a diagram read it and it may hold secrets. Give --copy its exact name to publish it.`,
      );
    return [...this.#files.values()].toSorted((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** A sentence on the files that nothing refers to, other than those that diagrams were drawn from. */
  leftOut(): string | undefined {
    const names = this.#sources.assets
      .filter(({ name, path }) => !this.#files.has(name) && !this.#drawn.has(path))
      .map(({ name }) => name);
    const shown = [...names.slice(0, MAX_NAMED), ...(names.length > MAX_NAMED ? ['…'] : [])].join(', ');
    return names.length > 0
      ? `Left out ${count(names.length, 'other file')} (${shown}). --copy GLOB adds files that no page refers to.`
      : undefined;
  }
}
