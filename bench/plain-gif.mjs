// The usual way to a GIF: a screenshot of each frame, then ffmpeg's two passes. Usage: plain-gif.mjs SVG OUT WIDTH HEIGHT
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { browserArguments, findBrowser } from '../dist/scripts/internals.js';

const [FPS, SECONDS, PADDING] = [10, 5, 40];
const [source, out, width, height] = process.argv.slice(2);
const svg = readFileSync(source, 'utf8');

const browser = await puppeteer.launch({ executablePath: findBrowser(), args: browserArguments() });
const page = await browser.newPage();
await page.setViewport({ width: Number(width), height: Number(height) });
await page.setContent(`<!doctype html><body style="margin:0">${svg}`);
await page.$eval(
  'svg',
  (picture, padding) => {
    picture.style.cssText = `display:block;padding:${padding}px;color-scheme:light`;
    picture.style.zoom = innerWidth / (picture.width.baseVal.value + 2 * padding);
    document.documentElement.style.overflow = 'hidden';
  },
  PADDING,
);
for (let frame = 0; frame < FPS * SECONDS; frame++) {
  await page.evaluate(
    (time) => {
      for (const animation of document.getAnimations()) {
        animation.pause();
        animation.currentTime = time;
      }
    },
    (frame * 1000) / FPS,
  );
  await page.screenshot({ path: `frame-${frame}.png` });
}
await browser.close();

const ffmpeg = (...args) =>
  execFileSync('ffmpeg', ['-y', '-v', 'error', '-framerate', `${FPS}`, '-i', 'frame-%d.png', ...args]);
ffmpeg('-vf', 'palettegen', 'palette.png');
ffmpeg('-i', 'palette.png', '-lavfi', 'paletteuse', out);
