import { existsSync, readdirSync } from 'node:fs';

/** The names in a folder, sorted. One that cannot be read has none. */
export function namesIn(folder: string): string[] {
  try {
    // Most that are asked for are missing, and an error is slow to make.
    return existsSync(folder) ? readdirSync(folder).toSorted() : [];
  } catch {
    return [];
  }
}
