import { readFileSync, writeFileSync } from 'node:fs';
import {
  clampRgb,
  differenceEuclidean,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  oklch,
} from 'culori';
import { createRenderer, defineLanguage, parseSvg } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { fence, project, toHtml } from '../support/pages.js';
import { labelsOf, useBrowser } from '../support/reader.js';

const open = useBrowser();
const THEMES = ['default', 'minimal', 'blueprint', 'pastel', 'neon', 'whiteboard'];
const FLOW = 'flowchart LR\n a[Wide WWW mmm label] -->|sends| b(Illicit little list)\n style b fill:#ffd';
const DOT = 'digraph { a [shape=box label="Wide WWW mmm label"]; a -> b }';
const render = (block, options) => createRenderer({ cache: false, ...options }).render({ lang: 'mermaid', ...block });

/** For each label in a box, the room left and right of it. */
const roomsOf = (page) =>
  page.$$eval('figure svg:not(.inkfence-narrow)', async (pictures) => {
    await document.fonts.ready;
    return pictures.map((svg) => {
      const label = [...svg.querySelectorAll('text')].find((text) => text.textContent.includes('Wide'));
      const text = label.getBoundingClientRect();
      const [x, y] = [text.x + text.width / 2, text.y + text.height / 2];
      const [box] = [...svg.querySelectorAll('rect,path')]
        .map((shape) => shape.getBoundingClientRect())
        .filter(
          ({ left, right, top, bottom, height }) =>
            left < x && x < right && top < y && y < bottom && height < text.height * 4,
        )
        .sort((a, b) => b.width - a.width);
      return Math.min(text.left - box.left, box.right - text.right);
    });
  });

describe.each([...THEMES.map((name) => `theme=${name}`), 'look=sketch', 'look=sketch fillStyle=cross-hatch'])(
  '%s',
  (meta) => {
    it.each(['light', 'dark'])('reads well and fits its shapes in %s', async (mode) => {
      const page = await open(await toHtml(fence(`mermaid ${meta}`, FLOW) + fence(`dot ${meta}`, DOT)), {
        root: `data-theme=${mode}`,
      });
      expect(Math.min(...(await roomsOf(page)))).toBeGreaterThan(4);
      const labels = await labelsOf(page);
      expect(labels.length).toBeGreaterThanOrEqual(5);
      expect(labels.filter((label) => label.contrast < 4.5)).toEqual([]);
    });
  },
);

it.each(THEMES)('keeps the series of %s apart for colour-blind readers', async (name) => {
  let theme;
  const spy = defineLanguage({
    name: 'spy',
    version: '1',
    draw: (_, context) => (({ theme } = context), { kind: 'Spy', svg: parseSvg('<svg viewBox="0 0 1 1"/>') }),
  });
  await render({ lang: 'spy', source: 'x' }, { theme: name, languages: [spy] });
  const distance = differenceEuclidean('oklab');
  for (const palette of [theme.light, theme.dark]) {
    for (const eyes of [(color) => color, filterDeficiencyProt(), filterDeficiencyDeuter(), filterDeficiencyTrit()]) {
      const seen = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => clampRgb(eyes(palette[`series-${n}`])));
      const gaps = seen.flatMap((one, i) => seen.slice(0, i).map((other) => distance(one, other)));
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0.06);
    }
  }
});

describe('the sketch look', () => {
  const sketch = async (meta, source = FLOW) => (await render({ source, meta: `look=sketch ${meta}` })).diagram.svg;

  it('is the same on every run, and differs by each option', async () => {
    const styles = ['solid', 'zigzag', 'cross-hatch', 'dots', 'dashed', 'zigzag-line'].map(
      (style) => `fillStyle=${style}`,
    );
    const drawAll = () => Promise.all(['', 'roughness=3', ...styles].map((meta) => sketch(meta)));
    const first = await drawAll();
    expect(await drawAll()).toEqual(first);
    expect(new Set(first).size).toBe(first.length);
  });

  it('embeds the glyphs that it uses and no more', async () => {
    const fontBytes = (svg) => /base64,([^)]+)/.exec(svg)[1].length;
    const [few, many] = [await sketch('', 'graph LR\n a'), await sketch('', 'graph LR\n a[The quick brown fox]')];
    expect(fontBytes(few)).toBeLessThan(fontBytes(many));
    expect(fontBytes(many)).toBeLessThan(8000);
  });

  it('can be the look of the site, and be turned off for a fence', async () => {
    const embeds = async (meta) =>
      (await render({ source: FLOW, meta }, { look: 'sketch' })).diagram.svg.includes('@font-face');
    expect([await embeds(''), await embeds('look=clean')]).toEqual([true, false]);
  });

  it('names the nearest fill style', async () => {
    const { diagnostics } = await render({ source: FLOW, meta: 'look=sketch fillStyle=hachur' });
    expect(diagnostics[0].hint).toContain('hachure');
  });
});

describe('a brand font file', () => {
  const font = (name) => readFileSync(`node_modules/@fontsource/${name}/files/${name}-latin-400-normal.woff2`);

  it('is what the browser shows and what the layout was made for', async () => {
    const root = project({ 'brand.woff2': font('tinos') });
    const html = await toHtml(fence('mermaid', FLOW), { root, theme: { fontFile: 'brand.woff2' } });
    const page = await open(html);
    const [room] = await roomsOf(page);
    const [usual] = await roomsOf(await open(await toHtml(fence('mermaid', FLOW))));
    expect(await page.evaluate(() => [...document.fonts].map((face) => face.status))).toEqual(['loaded']);
    expect(Math.abs(room - usual)).toBeLessThan(1.5);
  });

  it('counts in the cache key', async () => {
    const root = project({ 'brand.woff2': font('tinos') });
    const draw = () => render({ source: FLOW }, { root, cache: 'cache', theme: { fontFile: 'brand.woff2' } });
    const [first, second] = [await draw(), await draw()];
    writeFileSync(`${root}/brand.woff2`, font('arimo'));
    expect([first.cached, second.cached, (await draw()).cached]).toEqual([false, true, false]);
  });

  it('is refused when it is missing or no font', async () => {
    const root = project({ 'text.ttf': 'not a font' });
    await expect(render({ source: FLOW }, { root, theme: { fontFile: 'none.ttf' } })).rejects.toThrow('none.ttf');
    await expect(render({ source: FLOW }, { root, theme: { fontFile: 'text.ttf' } })).rejects.toThrow('WOFF2');
  });
});

it.each([
  ['a black border', 'fill:#fffde7,stroke:#000', true],
  ['no border of its own', 'fill:#fffde7', true],
  ['a red border, which stays', 'fill:#fffde7,stroke:#d00', false],
])('an ivory node with %s in the dark', async (_, style, hasYellowBorder) => {
  const page = await open(await toHtml(fence('mermaid', `flowchart LR\n a[Note]\n style a ${style}`)));
  const paints = await page.$eval('figure svg text', (label) => {
    const box = label.closest('g:has(rect)').querySelector('rect');
    box.style.colorScheme = 'dark';
    const { fill, stroke } = getComputedStyle(box);
    return [fill, stroke];
  });
  const [fill, border] = paints.map((paint) => oklch(paint));
  expect([fill.l < 0.4, fill.c < 0.045]).toEqual([true, true]);
  expect(border.l > 0.8 && border.c > 0.1 && border.h > 85 && border.h < 110).toBe(hasYellowBorder);
});
