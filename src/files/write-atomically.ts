import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import stubbornFs from 'stubborn-fs';

const RETRY_MS = 2000;

/** Writes beside the target and renames, so that a reader sees the whole file or none of it. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  // Windows refuses to rename over a file that another process has open, so stubborn-fs tries again.
  const { retry } = stubbornFs;
  const temporary = `${path}.${process.getBuiltinModule('node:crypto').randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(temporary, content);
    retry.renameSync({ timeout: RETRY_MS })(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
