// Writes docs/themes.png from the playground's theme page: its first six pictures, by turns in light and dark.
// Run `npm run playground` first.
import { launchBrowser } from '../test/support/browser.js';

const browser = await launchBrowser();
const page = await browser.newPage();
await page.setViewport({ width: 1100, height: 900, deviceScaleFactor: 1.5 });
await page.goto(new URL('../playground-site/dist/themes.html', import.meta.url).href);
await page.$$eval('.gallery > :not(style)', (parts) => {
  const figures = parts.filter((part) => part.matches('figure')).slice(0, 6);
  for (const part of parts) if (!figures.includes(part)) part.remove();
  for (const figure of figures.filter((_, i) => i % 2 === 1))
    figure.style.cssText = 'color-scheme:dark;background:#1b1c21;border-color:#1b1c21;--soft:#b8bcc8';
  return document.fonts.ready;
});
await (await page.$('.gallery')).screenshot({ path: 'docs/themes.png', omitBackground: true });
await browser.close();
