// What must hold in every host, as a reader's browser sees it.
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../support/browser.js';
import { labelsOf, luminance } from '../../support/reader.js';

/** VitePress's dev server has no icon, and Next 15 prefetches an exported home page from outside its base path. */
const MISSING_IN_HOST = /\/favicon\.ico$|\/site\.txt\?_rsc=/;

const afterViewTransition = (page) => page.waitForSelector(':root:not(:active-view-transition)');

/** Call at the top of a test file. Gives `visit(url)`, whose page lists the console's complaints in `problems`. */
export function useVisitor() {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  return async (url, { system = 'light', width = 1280, scripts = true } = {}) => {
    // Hosts remember the chosen theme, so each visit gets its own storage.
    const context = await browser.createBrowserContext();
    onTestFinished(() => context.close());
    const page = Object.assign(await context.newPage(), { problems: [] });
    page.on('pageerror', (error) => page.problems.push(error.message));
    page.on('console', (message) => {
      if (MISSING_IN_HOST.test(message.location().url)) return;
      if (['error', 'warn'].includes(message.type())) page.problems.push(`${message.text()} ${message.location().url}`);
    });
    await page.setJavaScriptEnabled(scripts);
    await page.setViewport({ width, height: 900 });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: system }]);
    await page.goto(url, { timeout: 120_000 });
    return page;
  };
}

/** The text of all that matches. Empty while the page reloads, so that it can be polled. */
export function textOf(page, selector = 'figure.inkfence svg text') {
  return page.$$eval(selector, (all) => all.map((one) => one.textContent).join('\n')).catch(() => '');
}

/** The page has this many diagrams, styled, and no console complaint. */
export async function expectDrawn(page, count) {
  const overflows = await page.$$eval('figure.inkfence .inkfence-scroll:has(svg)', (boxes) =>
    boxes.map((box) => getComputedStyle(box).overflowX),
  );
  expect(overflows).toEqual(Array(count).fill('auto'));
  expect(await textOf(page, '.inkfence-error')).toBe('');
  expect(page.problems).toEqual([]);
}

/** Every label is readable, and in the ink of this mode. For diagrams that set no colours of their own. */
export async function expectMode(page, mode) {
  // Fumadocs fades from one mode to the other, and a screenshot would blend the two.
  await afterViewTransition(page);
  await page.evaluate(() => scrollTo(0, 0));
  const labels = await labelsOf(page);
  expect(labels.length).toBeGreaterThan(0);
  expect(labels.filter(({ ink }) => luminance(ink) > 0.3 !== (mode === 'dark'))).toEqual([]);
  expect(labels.filter(({ contrast }) => contrast < 4.5)).toEqual([]);
}

/** Labels are set in the font of the text around them. */
export async function expectHostFont(page) {
  const [label, prose] = await page.$eval('figure.inkfence', (figure) =>
    [figure.querySelector('svg text'), figure.parentElement].map((one) => getComputedStyle(one).fontFamily),
  );
  expect(label).toBe(prose);
}

/** Clicks a link, and checks that the host's router took it without loading a new document. */
export async function navigateInPage(page, linkSelector, arrivedSelector) {
  await page.evaluate(() => (window.sameDocument = true));
  await page.click(linkSelector);
  await page.waitForSelector(arrivedSelector);
  // A page takes no clicks during a view transition.
  await afterViewTransition(page);
  expect(await page.evaluate(() => window.sameDocument)).toBe(true);
}

/** The 1-based line of a text on which `part` stands. */
export function lineOf(text, part) {
  expect(text).toContain(part);
  return text.slice(0, text.indexOf(part)).split('\n').length;
}
