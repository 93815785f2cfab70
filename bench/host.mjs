// Builds the benchmark's pages in a real host: with no diagram plugin, with its usual one, and with inkfence.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../scripts/lib/corpus.mjs';
import { NODE_FOR_ASTRO, pathWithNode } from '../test/sites/support/node.js';
import { serve } from '../test/sites/support/serve.js';
import { launchBrowser } from '../test/support/browser.js';

const MAX_RUNS = 3;
/** Every eighth page is downloaded. */
const PAGE_STEP = 8;

/** The host has the versions of its test site. */
function install(name, packages, cwd, env) {
  const npm = (args, folder) => execFileSync('npm', args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
  for (const file of ['package.json', 'package-lock.json'])
    cpSync(join(ROOT, 'fixtures/hosts', name, file), join(cwd, file));
  const tarball = npm(['pack', '--ignore-scripts', '--pack-destination', cwd], ROOT).trim().split('\n').at(-1);
  npm(['install', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`, ...packages], cwd);
}

/** The mean gzipped KB of a first visit, until the page's diagrams are drawn. Prefetches of other pages do not count. */
async function downloadOf(folder, paths) {
  const [{ url, close }, browser] = [await serve(folder, '/'), await launchBrowser()];
  let bytes = 0;
  for (const path of paths) {
    const page = await (await browser.createBrowserContext()).newPage();
    const responses = [];
    page.on('response', (response) => responses.push(response));
    await page.goto(url + path);
    await page.waitForNetworkIdle({ idleTime: 3000 });
    for (const response of responses)
      if (
        response.ok() &&
        response.url().startsWith(url) &&
        /document|script|stylesheet|font|image/.test(response.request().resourceType())
      )
        bytes += gzipSync(readFileSync(fileOf(folder, response.url()))).length;
    await page.close();
  }
  await Promise.all([browser.close(), close()]);
  return bytes / paths.length / 1000;
}

const fileOf = (folder, url) => join(folder, new URL(url).pathname.replace(/\/$/, '/index.html'));

/** The host's config, in bench/sites, reads the plugin's name from `PLUGIN`. */
export async function benchHost({ site, time, folder }, { name, usual, packages, command, content, caches }) {
  const { source, pages } = site('mermaid-real');
  const cwd = join(folder, name);
  cpSync(join(ROOT, 'bench/sites', name), cwd, { recursive: true });
  cpSync(source, join(cwd, content), { recursive: true });
  const env = {
    ...process.env,
    PATH: pathWithNode(NODE_FOR_ASTRO),
    ASTRO_TELEMETRY_DISABLED: '1',
    NO_UPDATE_NOTIFIER: '1',
  };
  install(name, packages, cwd, env);

  const plugins = ['no plugin', usual, 'inkfence'];
  const clear = () => caches.forEach((cache) => rmSync(join(cwd, cache), { recursive: true, force: true }));
  const seconds = time(
    ...plugins.flatMap((PLUGIN, i) => {
      const warm = {
        args: command(`out-${i}`),
        options: { node: 'node', cwd, env: { ...env, PLUGIN } },
        maxRuns: MAX_RUNS,
      };
      return [{ ...warm, before: clear }, warm];
    }),
  );
  const paths = pages.filter((_, i) => i % PAGE_STEP === 0).map((page) => `${basename(page, '.html')}/`);
  const rows = [];
  for (const [i, plugin] of plugins.entries())
    rows.push(
      { label: `${plugin}, cold`, value: seconds[i * 2], unit: 's' },
      { label: '  warm', value: seconds[i * 2 + 1], unit: 's' },
      { label: '  a page, gzipped', value: await downloadOf(join(cwd, `out-${i}`), paths), unit: 'KB' },
    );
  return [...rows, { label: 'warm, against no plugin', value: seconds[5] / seconds[1], unit: '×' }];
}
