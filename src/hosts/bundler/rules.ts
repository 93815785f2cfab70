// Adds inkfence to the MDX rules of a bundler's configuration.
import { fileURLToPath } from 'node:url';
import { setupStamp } from '../../renderer/language-code.ts';
import { resolveOptions } from '../../options/site.ts';
import { distFile } from '../../files/dist.ts';
import type { HostSetup } from './remark.ts';

export interface LoaderItem {
  loader: string;
  options?: Record<string, unknown>;
  ident?: string;
}

/** The path of one of our modules that a bundler loads. */
export const hostModule = (name: string): string => fileURLToPath(distFile(`src/hosts/${name}.js`));

export const REMARK_PLUGIN_PATH = hostModule('bundler/remark');
const LOADER_PATH = hostModule('bundler/loader');

export const stampOf = ({ options, defaults }: HostSetup): string =>
  `inkfence-${setupStamp(resolveOptions(options, defaults)).slice(0, 16)}`;

/** A loader's name and options are part of a module's cache key, so a new version or option compiles pages anew. */
export function dependencyLoader(setup: HostSetup, turbopack = false): LoaderItem {
  const stamp = stampOf(setup);
  return { loader: LOADER_PATH, ...(turbopack ? { options: { stamp, turbopack } } : { options: {}, ident: stamp }) };
}

const NESTING_KEYS = ['rules', 'oneOf', 'use', 'loaders'];

/** A copy of `rules` in which each loader whose path matches is replaced by what `replace` makes of it. */
export function replaceLoaders<Rules>(rules: Rules, path: RegExp, replace: (item: LoaderItem) => LoaderItem[]): Rules {
  const visit = (value: unknown, isLoader: boolean): unknown => {
    if (Array.isArray(value)) return value.flatMap((one) => visit(one, isLoader));
    if (typeof value !== 'object' || value === null) return value;
    const item = value as LoaderItem;
    if (isLoader) return path.test(String(item.loader).replaceAll('\\', '/')) ? replace(item) : item;
    const entries = Object.entries(value).map(([key, inner]) => [
      key,
      NESTING_KEYS.includes(key) ? visit(inner, key === 'use' || key === 'loaders') : inner,
    ]);
    return Object.fromEntries(entries);
  };
  return visit(rules, false) as Rules;
}

/** A list of plugins from a loader's options, with one more at its start. */
export const withFirst = (plugin: unknown, others: unknown): unknown[] => [plugin, ...((others as unknown[]) ?? [])];
