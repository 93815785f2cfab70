import { createRenderer } from 'inkfence';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { contrast, useBrowser } from '../support/reader.js';

const open = useBrowser();
const renderer = createRenderer({ cache: false });
const fileOf = async (options) =>
  (await renderer.render({ lang: 'mermaid', source: 'flowchart LR\n  a -->|WWWW| b', options })).diagram.svg;

/** The contrast between the lightest and the darkest pixel around the edge's label. */
async function labelContrast(svg, system, color) {
  const image = `<img width="600" src="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}">`;
  const page = await open(image, { system, head: `<style>body{background:${color}}</style>` });
  const { x, y, width, height } = await (await page.$('img')).boundingBox();
  const clip = { x: x + width * 0.45, y: y + height * 0.3, width: width * 0.08, height: height * 0.4 };
  const { data } = PNG.sync.read(Buffer.from(await page.screenshot({ clip })));
  const pixels = Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(i * 4, i * 4 + 3)]);
  const sorted = pixels.toSorted((a, b) => a[1] - b[1]);
  return contrast(sorted[0], sorted.at(-1));
}

it.each([{}, { mode: 'light' }, { mode: 'dark' }])('is readable in an <img> on any page: %j', async (options) => {
  const svg = await fileOf(options);
  for (const system of ['light', 'dark'])
    for (const color of ['#fff', '#111'])
      expect(await labelContrast(svg, system, color), system + color).toBeGreaterThan(4.5);
});

it('has no background when that is turned off', async () => {
  expect(await labelContrast(await fileOf({ background: 'transparent' }), 'dark', '#fff')).toBeLessThan(2);
});
