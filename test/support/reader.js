// Opens built pages in Chromium and measures what a reader sees.
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchBrowser } from './browser.js';

const PAGE_CSS = 'body{max-width:720px;margin:auto;padding:16px}[data-theme=dark] body,.dark body{background:#1b1c21}';

/** Call at the top of a test file. Gives `open(html, options)`. */
export function useBrowser() {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  return async (html, { root = '', system = 'light', width = 1000, head = '' } = {}) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.setViewport({ width, height: 900 });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: system }]);
    await page.setContent(`<!doctype html><html ${root}><style>${PAGE_CSS}</style>${head}<body>${html}`);
    return page;
  };
}

export function luminance(rgb) {
  const [r, g, b] = rgb.map((byte) => (byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

export function contrast(a, b) {
  const [low, high] = [luminance(a), luminance(b)].toSorted((x, y) => x - y);
  return (high + 0.05) / (low + 0.05);
}

/** A computed paint of every match, as red, green and blue. */
export function paintsOf(page, selector, property) {
  return page.$$eval(
    selector,
    (elements, name) => {
      const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
      return elements.map((element) => {
        pen.fillStyle = getComputedStyle(element)[name];
        pen.fillRect(0, 0, 1, 1);
        return Array.from(pen.getImageData(0, 0, 1, 1).data.slice(0, 3));
      });
    },
    property,
  );
}

const LABELS = 'figure svg :is(text, tspan):not(:has(tspan))';

/** Every label with its ink, its size on screen, and the pixel behind its centre. */
export async function labelsOf(page) {
  const inks = await paintsOf(page, LABELS, 'fill');
  const hiding = await page.addStyleTag({ content: 'svg text{visibility:hidden}' });
  const shot = await page.screenshot({ encoding: 'base64', fullPage: true });
  await hiding.evaluate((tag) => tag.remove());
  const labels = await page.$$eval(
    LABELS,
    async (elements, png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (char) => char.charCodeAt(0))]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
      pen.drawImage(image, 0, 0);
      return elements.map((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        const { a, b } = element.getScreenCTM();
        return {
          text: element.textContent,
          isShown: element.closest('svg').checkVisibility(),
          px: Number.parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b),
          behind: Array.from(pen.getImageData(x + width / 2, y + height / 2, 1, 1).data.slice(0, 3)),
        };
      });
    },
    shot,
  );
  return labels
    .map((label, i) => ({ ...label, ink: inks[i], contrast: contrast(inks[i], label.behind) }))
    .filter(({ isShown }) => isShown);
}
