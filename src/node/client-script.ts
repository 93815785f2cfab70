import { readFileSync } from 'node:fs';

let script: string | undefined;

/** The code of `inkfence/client`, minified to one line. */
export function clientScript(): string {
  return (script ??= readFileSync(new URL('../../client.js', import.meta.url), 'utf8').trim());
}
