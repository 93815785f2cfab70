import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { fence, readCase, toHtml } from '../support/pages.js';
import { labelsOf, luminance, useBrowser } from '../support/reader.js';

const open = useBrowser();
const WIDE = readCase('wide-diagram-on-phone');
const boxOf = (page) => page.$eval('dialog svg', (svg) => svg.getBoundingClientRect().toJSON());

async function openViewer(view) {
  const page = await open(await toHtml(WIDE), view);
  await page.click('.inkfence-zoom');
  return { page, fitted: await boxOf(page) };
}

it('is at most 4 KB gzipped, and comes once, only with a large diagram', async () => {
  expect(gzipSync(readFileSync(createRequire(import.meta.url).resolve('inkfence/client'))).length).toBeLessThan(4000);
  expect((await toHtml(WIDE + WIDE)).match(/<script/g)).toHaveLength(1);
  expect(await toHtml(fence('dot', 'graph { a }'))).not.toMatch(/<script|<button/);
  expect(await toHtml(WIDE, { zoom: false })).not.toMatch(/<script|<button/);
  expect(await toHtml(WIDE.replace('mermaid', 'mermaid zoom=false'))).not.toMatch(/<script|<button/);
});

it('zooms and pans by keyboard, and gives the focus back', async () => {
  const { page, fitted } = await openViewer();
  await page.keyboard.press('+');
  const zoomed = await boxOf(page);
  expect(zoomed.width).toBeCloseTo(fitted.width * 1.3, 0);
  await page.keyboard.press('ArrowRight');
  expect((await boxOf(page)).x).toBeLessThan(zoomed.x);
  await page.keyboard.press('0');
  expect(await boxOf(page)).toEqual(fitted);
  await page.keyboard.press('Escape');
  await page.waitForSelector('dialog', { hidden: true });
  expect(await page.evaluate(() => document.activeElement.className)).toBe('inkfence-zoom');
});

it('zooms with the wheel and pans by dragging', async () => {
  const { page, fitted } = await openViewer();
  await page.mouse.move(500, 400);
  await page.mouse.down();
  await page.mouse.move(560, 430);
  await page.mouse.up();
  expect((await boxOf(page)).x - fitted.x).toBeCloseTo(60, 0);
  await page.mouse.wheel({ deltaY: -200 });
  await page.waitForFunction(
    (width) => document.querySelector('dialog svg').clientWidth > width * 1.5,
    {},
    fitted.width,
  );
});

it('zooms with a pinch', async () => {
  const { page, fitted } = await openViewer({ width: 375 });
  await page.touchscreen.touchStart(150, 400);
  const second = await page.touchscreen.touchStart(200, 400);
  await second.move(300, 400);
  await page.waitForFunction(
    (width) => document.querySelector('dialog svg').clientWidth > width * 2.5,
    {},
    fitted.width,
  );
  expect((await boxOf(page)).width).toBeCloseTo(fitted.width * 3, -1);
});

it('shows no button when scripts are blocked', async () => {
  const page = await open(await toHtml(WIDE), {
    head: `<meta http-equiv="Content-Security-Policy" content="script-src 'none'">`,
  });
  expect(await page.$eval('.inkfence-zoom', (button) => button.checkVisibility())).toBe(false);
});

it('prints in the light colours, uncut and with no button', async () => {
  const page = await open(await toHtml(WIDE), { root: 'data-theme="dark"', width: 500 });
  await page.emulateMediaType('print');
  expect(luminance((await labelsOf(page))[0].ink)).toBeLessThan(0.1);
  expect(await page.$eval('svg', (svg) => svg.getBoundingClientRect().right)).toBeLessThanOrEqual(500);
  expect(await page.$eval('.inkfence-zoom', (button) => button.checkVisibility())).toBe(false);
});
