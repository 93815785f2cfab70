// The files that a build copies. A copy bears no mark, so a list in the output folder tells it from a user's file.
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileDigest } from '../../files/file-digest.ts';
import { isInside } from '../../files/project.ts';
import { writeAtomically } from '../../files/write-atomically.ts';
import { isOwnOutput, isUntaggedPage, obstacleAt } from '../../files/own-output.ts';
import type { SourceFile } from './sources.ts';

const LIST = '.inkfence-copies.json';
/** File systems and archives round their times. */
const CLOCK_SLACK_MS = 2000;

function readList(path: string): Record<string, string> | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')).inkfenceCopies;
  } catch {
    return undefined;
  }
}

export class Copies {
  readonly #out: string;
  readonly #listPath: string;
  readonly #digests: Map<string, string>;
  /** Pages that version 0.1 wrote here. It kept no list. */
  readonly #oldPages: { html: string; time: number }[];
  readonly #holdsSource: boolean;

  constructor(source: string, out: string, pages: readonly string[]) {
    this.#out = out;
    this.#listPath = join(out, LIST);
    this.#digests = new Map(Object.entries(readList(this.#listPath) ?? {}));
    this.#holdsSource = isInside(resolve(out), resolve(source));
    this.#oldPages = (existsSync(this.#listPath) ? [] : pages)
      .filter((path) => existsSync(path) && statSync(path).isFile())
      .map((path) => ({ html: readFileSync(path, 'utf8'), time: statSync(path).mtimeMs }))
      .filter(({ html }) => isUntaggedPage(html));
  }

  /** Version 0.1 copied before it wrote pages. Where the folder is the user's own, a page must name the file too. */
  #isOldCopy(path: string): boolean {
    return this.#oldPages.some(
      ({ html, time }) =>
        statSync(path).mtimeMs <= time + CLOCK_SLACK_MS && (!this.#holdsSource || html.includes(`${basename(path)}"`)),
    );
  }

  isListed(name: string): boolean {
    return this.#digests.get(name) === fileDigest(join(this.#out, name));
  }

  #isCopy({ path, name }: SourceFile): boolean {
    const target = join(this.#out, name);
    return (
      this.isListed(name) || fileDigest(target) === fileDigest(path) || this.#isOldCopy(target) || isOwnOutput(target)
    );
  }

  obstacles(files: readonly SourceFile[]): (string | undefined)[] {
    const forList = files.length > 0 ? obstacleAt(this.#listPath, (path) => readList(path) !== undefined) : undefined;
    return [forList, ...files.map((file) => obstacleAt(join(this.#out, file.name), () => this.#isCopy(file)))];
  }

  /** Copies `files`, and removes the copies of `withheld` that an earlier build made. */
  write(files: readonly SourceFile[], withheld: readonly SourceFile[]): void {
    for (const { path, name } of withheld) {
      const target = join(this.#out, name);
      const wasCopied =
        this.isListed(name) || (!this.#holdsSource && existsSync(target) && this.#isCopy({ path, name }));
      if (wasCopied) rmSync(target);
      this.#digests.delete(name);
    }
    for (const { path, name } of files) {
      mkdirSync(dirname(join(this.#out, name)), { recursive: true });
      copyFileSync(path, join(this.#out, name));
      this.#digests.set(name, fileDigest(path));
    }
    const inkfenceCopies = Object.fromEntries([...this.#digests].toSorted());
    if (this.#digests.size > 0)
      writeAtomically(this.#listPath, `${JSON.stringify({ inkfenceCopies }, undefined, 2)}\n`);
    else if (readList(this.#listPath)) rmSync(this.#listPath);
  }
}
