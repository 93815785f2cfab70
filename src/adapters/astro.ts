import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Options, Renderer } from '../core/api.ts';
import { createRenderer } from '../create-renderer.ts';
import { formatDiagnostic } from '../errors/diagnostics.ts';
import { CONFIG_FILE } from '../node/config.ts';
import { allowInlineCode, type StyleHashes } from './astro/csp.ts';
import { serveImages, watchIncludes, type IncludeWatcher } from './astro/dev.ts';
import type { Integration } from './astro/host-types.ts';
import { Ledger } from './astro/ledger.ts';
import { addToProcessor } from './astro/processor.ts';
import { dressForStarlight } from './astro/starlight.ts';
import { imagePaths, type Pipeline } from './page.ts';

export type { Options };

/** The Astro integration. It may stand anywhere in `integrations`. */
export default function inkfence(options: Options = {}): Integration {
  let renderer: Renderer;
  let ledger: Ledger;
  let watcher: IncludeWatcher | undefined;
  let csp: StyleHashes | undefined;
  let warn: (text: string) => void;
  const printed = new Set<string>();

  function warnOnce(text: string): void {
    if (!printed.has(text)) warn(text);
    printed.add(text);
  }

  function pipelineFor(page: string | undefined): Pipeline {
    if (page) ledger.startPage(page);
    return {
      renderer,
      output: 'html',
      client: 'script',
      onResult(result) {
        const fails = renderer.settings.onError === 'fail';
        const warnings = result.diagnostics
          .filter(({ severity }) => !fails || severity !== 'error')
          .map(formatDiagnostic);
        warnings.forEach(warnOnce);
        ledger.record(page, result.files, imagePaths(result), warnings);
        watcher?.add(page, [...result.files, ...imagePaths(result)]);
      },
    };
  }

  return {
    name: 'inkfence',
    hooks: {
      'astro:config:setup'({ config, command, logger, addWatchFile, updateConfig }) {
        const isDev = command === 'dev';
        const root = fileURLToPath(config.root);
        warn = (text) => logger.warn(text);
        const assets = { dir: join(fileURLToPath(config.publicDir), 'inkfence') };
        renderer = createRenderer(options, { root, assets, base: config.base, onError: isDev ? 'show' : 'fail' });
        if (config.integrations.some(({ name }) => name === '@astrojs/starlight')) dressForStarlight(renderer);
        csp = isDev ? undefined : allowInlineCode(renderer, config, updateConfig);
        // The dev server has a content store of its own.
        const path = join(fileURLToPath(config.cacheDir), isDev ? 'inkfence-dev.json' : 'inkfence.json');
        ledger = new Ledger(path, renderer.settings);
        // The policy needs the hash of every page's style, so no page may be skipped.
        if (csp) ledger.renew();
        addToProcessor(config.markdown.processor, pipelineFor, ledger.stamp);
        addWatchFile(join(options.root ?? root, CONFIG_FILE));
      },
      'astro:config:done': ({ config }) => csp?.collectInto(config),
      'astro:server:setup'(host) {
        watcher = watchIncludes(host, ledger, warn);
        if (renderer.settings.assets) serveImages(host, renderer.settings.assets.dir);
      },
      async 'astro:build:done'() {
        ledger.standingWarnings().forEach(warnOnce);
        await renderer.close();
      },
    },
  };
}
