import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const hashOf = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 32);

/** Writes beside the target and renames, so that a reader sees the whole file or none of it. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const temporary = `${path}.${randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(temporary, content);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** One file for each key: a checksum, a line end, and JSON. */
export class DiskCache<Entry> {
  readonly #folder: string;
  #isWritable = true;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** A missing, cut or altered entry is a miss. */
  read(key: string): Entry | undefined {
    try {
      const text = readFileSync(join(this.#folder, key), 'utf8');
      const body = text.slice(text.indexOf('\n') + 1);
      return text.startsWith(hashOf(key + body)) ? (JSON.parse(body) as Entry) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A folder that cannot be written costs time and nothing else, so it gives one warning. */
  write(key: string, entry: Entry): void {
    if (!this.#isWritable) return;
    const body = JSON.stringify(entry);
    try {
      writeAtomically(join(this.#folder, key), `${hashOf(key + body)}\n${body}`);
    } catch (error) {
      this.#isWritable = false;
      const { code } = error as NodeJS.ErrnoException;
      console.warn(
        `inkfence: warning: cannot write the cache in ${this.#folder} (${code}), so diagrams will be drawn again.`,
      );
    }
  }
}
