import type { Browser, Page } from 'puppeteer-core';
import type { DrawContext } from '../../../src/plugin.ts';
import { FIXED_DAY } from '../gantt.ts';
import { holdStill, setLabelsAsText, writeStyles } from './in-page.ts';

export interface Cli {
  renderMermaid(
    browser: Pick<Browser, 'newPage'>,
    source: string,
    format: 'svg',
    options: object,
  ): Promise<{ title: string | null; desc: string | null }>;
}

/** mermaid-cli serves its own files under a name that cannot resolve. */
const OWN_REQUEST = /^(data:|https:\/\/mermaid-cli-intercept\.invalid\/|file:.*\/dist\/(index\.html|assets\/[^/]+)$)/;

async function prepare(page: Page): Promise<void> {
  // A higher priority than that of mermaid-cli's handler, which lets any request through.
  page.on('request', (request) => {
    if (!OWN_REQUEST.test(request.url()) && request.interceptResolutionState().action !== 'disabled')
      void request.abort('blockedbyclient', 1);
  });
  await page.emulateTimezone('UTC');
  await page.evaluateOnNewDocument(holdStill, Date.parse(FIXED_DAY));
}

/** mermaid-cli prints the page's console and closes the page, which we have yet to read. */
function lend(page: Page): Page {
  return new Proxy(page, {
    get(target, key) {
      if (key === 'close') return () => {};
      if (key === 'on')
        return (event: 'request', handler: () => void) => event === 'request' && page.on(event, handler);
      const value = Reflect.get(target, key);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

/** Draws with mermaid-cli, and gives markup that has no HTML and no stylesheet. */
export function runCli(cli: Cli, source: string, options: object, context: DrawContext) {
  return context.withBrowser(async (browser) => {
    const page = await browser.newPage();
    try {
      await prepare(page);
      const { title, desc } = await cli.renderMermaid({ newPage: async () => lend(page) }, source, 'svg', options);
      await page.$eval('svg', writeStyles);
      const markup = await page.$eval('svg', setLabelsAsText);
      return { markup, title: title ?? undefined, description: desc ?? undefined };
    } finally {
      await page.close();
    }
  });
}
