import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Options } from '../../api.ts';
import { CONFIG_FILE } from '../../options/config-file.ts';

/** A source outside the working directory is a project of its own, unless a config file here says otherwise. */
export function defaultsFor(source: string): Options {
  const fromHere = relative('.', source);
  const isOutside = fromHere.split(sep)[0] === '..' || isAbsolute(fromHere);
  if (!isOutside || !existsSync(source) || existsSync(CONFIG_FILE)) return {};
  const root = resolve(statSync(source).isDirectory() ? source : dirname(source));
  return { root, cache: resolve('node_modules/.cache/inkfence') };
}
