import { resolve } from 'node:path';
import { UsageError } from '../errors/diagnostics.ts';
import { DEFAULT_LIMITS } from '../errors/limits.ts';
import { CONFIG_FILE, readConfig } from '../node/config.ts';
import type { Options, Settings } from './api.ts';
import { checkOptions } from './option-checks.ts';
import { themeDefinition } from './site-themes.ts';

const withoutUndefined = <Given extends object>(options: Given): Partial<Given> =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<Given>;

function checkedConfig(folder: string): Options {
  const config = readConfig(folder);
  try {
    checkOptions(config, '');
  } catch (error) {
    throw new UsageError(`${CONFIG_FILE}: ${(error as Error).message}`);
  }
  return config as Options;
}

/** Options given in code win over the config file, which wins over `defaults`, where a host puts what it knows. */
export function resolveOptions(options: Options, defaults: Options = {}): Settings {
  checkOptions(options, '');
  const folder = resolve(options.root ?? defaults.root ?? '.');
  const config = checkedConfig(folder);
  const given = { ...withoutUndefined(defaults), ...config, ...withoutUndefined(options) };
  const cache = given.cache ?? true;
  const assets = given.assets !== false && {
    dir: 'public/inkfence',
    url: 'inkfence/',
    ...defaults.assets,
    ...given.assets,
  };
  const settings: Settings = {
    theme: 'default',
    themes: {},
    look: 'clean',
    engine: 'builtin',
    darkMode: 'auto',
    cacheMegabytes: 500,
    workers: true,
    onError: 'fail',
    reflow: false,
    zoom: true,
    animation: {},
    lint: 'recommended',
    languages: [],
    mermaid: {},
    dot: {},
    ...given,
    assets: assets && {
      ...assets,
      dir: resolve(folder, assets.dir),
      pages: assets.pages && resolve(folder, assets.pages),
    },
    limits: { ...DEFAULT_LIMITS, ...withoutUndefined(given.limits ?? {}) },
    root: options.root === undefined ? resolve(folder, config.root ?? '.') : folder,
    base: /^[a-z]+:\/\//i.test(given.base ?? '') ? given.base! : `/${given.base ?? ''}/`.replace(/\/+/g, '/'),
    cache: cache !== false && resolve(folder, cache === true ? 'node_modules/.cache/inkfence' : cache),
  };
  themeDefinition(settings, settings.theme);
  return settings;
}
