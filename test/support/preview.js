import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchBrowser } from './browser.js';
import { CLI } from './cli.js';

/** Starts `inkfence preview` until the test ends, and gives its address. */
export const preview = async (cwd, ...flags) => (await startPreview(cwd, ...flags)).url;

export async function startPreview(cwd, ...flags) {
  const args = [CLI, 'preview', '--port', '0', ...flags];
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const stop = async () => void (child.kill() && (await once(child, 'exit')));
  onTestFinished(stop);
  return { url: /http:\/\/127\.0\.0\.1:\d+/.exec(await once(child.stdout, 'data'))[0], stop };
}

/** Gives a function that opens an address in a tab of its own. */
export function useTabs() {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());
  return async (url, downloadPath) => {
    const context = await browser.createBrowserContext(
      downloadPath && { downloadBehavior: { policy: 'allow', downloadPath } },
    );
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

export const shows = (page, words, selector = 'main') =>
  page.waitForFunction(
    (wanted, within) => [...document.querySelectorAll(within)].some((one) => one.textContent.includes(wanted)),
    { polling: 50 },
    words,
    selector,
  );
