import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../errors/diagnostics.ts';
import { readText } from '../files/project.ts';

export const CONFIG_FILE = 'inkfence.config.json';

/** The project's config file as it is written, or no options when there is none. */
export function readConfig(root: string): unknown {
  const path = join(root, CONFIG_FILE);
  if (!existsSync(path)) return {};
  const text = readText(path, 'utf-8');
  try {
    return text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    const { message } = error as Error;
    const offset = /position (\d+)/.exec(message)?.[1];
    const line = offset ? `:${text.slice(0, Number(offset)).split('\n').length}` : '';
    throw new UsageError(
      `${CONFIG_FILE}${line}: ${message}\n  hint: JSON takes double quotes, and no comments or trailing commas.`,
    );
  }
}
