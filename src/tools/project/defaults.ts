import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Options } from '../../api.ts';
import { CONFIG_FILE } from '../../options/config-file.ts';

/** A sole source outside the working directory is a project of its own, unless a config file here says otherwise. */
export function defaultsFor(...paths: string[]): Options {
  const [source, ...others] = paths.filter((path) => !path.startsWith('!'));
  if (source === undefined || others.length > 0) return {};
  const fromHere = relative('.', source);
  const isOutside = fromHere.split(sep)[0] === '..' || isAbsolute(fromHere);
  if (!isOutside || !existsSync(source) || existsSync(CONFIG_FILE)) return {};
  const root = resolve(statSync(source).isDirectory() ? source : dirname(source));
  return { root, cache: resolve('node_modules/.cache/inkfence') };
}
