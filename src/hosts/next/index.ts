import { resolve } from 'node:path';
import type { Options } from '../../api.ts';
import { resolveOptions } from '../../options/site.ts';
import { UsageError } from '../../errors/diagnostics.ts';
import { imagesRevision } from '../bundler/image-list.ts';
import type { HostSetup } from '../bundler/remark.ts';
import { dependencyLoader, REMARK_PLUGIN_PATH, replaceLoaders, withFirst } from '../bundler/rules.ts';

export type { Options };

interface WebpackConfig {
  module: { rules: unknown[] };
}

/** The parts of Next's configuration that matter here. */
interface NextConfig {
  basePath?: string;
  distDir?: string;
  output?: string;
  experimental?: { mdxRs?: unknown };
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: { dir: string }) => WebpackConfig) | null;
}

const MDX_LOADER = /@next\/mdx\/mdx-js-loader|@mdx-js\/loader/;

/** Turbopack is given no `root`: it runs loaders in the project's folder. */
function addToMdxRules<Rules>(rules: Rules, given: HostSetup): Rules {
  const setup = { ...given, serverComponents: true };
  let found = false;
  const changed = replaceLoaders(rules, MDX_LOADER, (item) => {
    found = true;
    const remarkPlugins = withFirst([REMARK_PLUGIN_PATH, setup], item.options?.remarkPlugins);
    return [
      dependencyLoader(setup, setup.defaults.root === undefined),
      { ...item, options: { ...item.options, remarkPlugins } },
    ];
  });
  if (found) return changed;
  throw new UsageError(
    'inkfence found no MDX in the Next configuration.\n  hint: Put it around @next/mdx: withInkfence(withMDX(config)).',
  );
}

function extend(config: NextConfig, options: Options): NextConfig {
  if (config.experimental?.mdxRs) {
    throw new UsageError('inkfence cannot run in the Rust MDX compiler.\n  hint: Remove experimental.mdxRs.');
  }
  const base = config.basePath;
  const extended: NextConfig = {
    ...config,
    webpack(given, context) {
      const result = config.webpack?.(given, context) ?? given;
      result.module.rules = addToMdxRules(result.module.rules, { options, defaults: { root: context.dir, base } });
      return result;
    },
  };
  // The same sign that @next/mdx goes by.
  if (!process.env.TURBOPACK) return extended;
  if (options.languages?.some((language) => typeof language !== 'string')) {
    throw new UsageError('Turbopack takes only JSON options.\n  hint: List "languages" by the names of their modules.');
  }
  const rules = config.turbopack?.rules ?? {};
  // Turbopack refuses `undefined`.
  const plain = JSON.parse(JSON.stringify({ options, defaults: { base } }));
  const wrapped = Object.values(rules).map((rule) => ({ rules: rule }));
  const path = resolve((config.output !== 'export' && config.distDir) || '.next', 'cache/inkfence-images');
  const changed = addToMdxRules(wrapped, { ...plain, imageList: { path, revision: imagesRevision(path) } });
  const entries = Object.keys(rules).map((glob, i) => [glob, changed[i]!.rules]);
  return { ...extended, turbopack: { ...config.turbopack, rules: Object.fromEntries(entries) } };
}

/** Draws the diagrams of all MDX pages: `export default withInkfence(withMDX(config))`. */
export default function withInkfence<Config extends object>(config: Config, options: Options = {}): Config {
  // A wrong option is reported once, and not for each page.
  resolveOptions(options);
  if (config instanceof Promise) return config.then((ready) => extend(ready, options)) as Config;
  if (typeof config !== 'function') return extend(config, options) as Config;
  const make = config as (...input: unknown[]) => NextConfig | Promise<NextConfig>;
  return (async (...input: unknown[]) => extend(await make(...input), options)) as Config;
}
