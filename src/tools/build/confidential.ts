// Files that a confidential diagram read may hold secrets. A build copies one only when a page links to it.
import { existsSync, realpathSync } from 'node:fs';
import { posix } from 'node:path';
import type { RenderResult } from '../../api.ts';
import { isInside } from '../../files/project.ts';
import type { SourceFile } from './sources.ts';

const ADDRESS = /\s(?:href|src)=["']?([^"'\s>#?]+)/gi;

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

export class ConfidentialFiles {
  readonly #files = new Set<string>();
  /** What a broken diagram would have read in its folder is not known. */
  readonly #folders = new Set<string>();
  readonly #linked = new Set<string>();

  record({ ok, confidentialFiles }: RenderResult): void {
    for (const path of confidentialFiles) (ok ? this.#files : this.#folders).add(realPath(path));
  }

  recordLinks(page: string, html: string, base: string): void {
    for (const [, address] of html.matchAll(ADDRESS))
      this.#linked.add(
        address!.startsWith(base) ? address!.slice(base.length) : posix.join(posix.dirname(page), address!),
      );
  }

  isWithheld({ path, name }: SourceFile): boolean {
    const real = realPath(path);
    const isRead =
      this.#files.has(real) ||
      [...this.#folders].some((folder) => real === folder || (/\.(ya?ml|json)$/i.test(real) && isInside(folder, real)));
    return isRead && !this.#linked.has(name) && !this.#linked.has(encodeURI(name));
  }
}
