import { describe, expect, it } from 'vitest';
import { drawCase, holderOf, partsOf, readPicture } from '../support/figure.js';
import { fence, rawSvg, toHtml } from '../support/pages.js';
import { contrast, luminance, useBrowser } from '../support/reader.js';

const open = useBrowser();
const PAGE = { light: [255, 255, 255], dark: [27, 28, 33] };
const WHITE = [255, 255, 255];
const bothOrders = (values) => [values.toSorted((a, b) => a - b), values.toSorted((a, b) => b - a)];

describe.each(['light', 'dark'])('in %s', (mode) => {
  const see = async (html) => partsOf(await open(html, { root: `data-theme="${mode}"` }));
  const seeCase = async (name) => see((await drawCase(name)).html);
  const seeFence = async (lang, source) => see(await toHtml(fence(lang, source), { languages: [rawSvg] }));
  const linesOf = ({ shapes }) => shapes.filter(({ name, fill, stroke }) => stroke && (!fill || name === 'line'));
  const headsOf = ({ shapes }) =>
    shapes.filter(({ fill, width, height }) => fill && Math.max(width, height) < 18 && height > 4);

  it.each([
    ['dark-theme-arrowheads', 1, 1],
    ['dark-theme-lines-vanish', 4, 2],
    ['pale-arrowhead', 1, 1],
    ['white-line-vanishes', 1, 1],
  ])('%s has lines that show, with heads in their colour', async (name, lineCount, headCount) => {
    const parts = await seeCase(name);
    const [lines, heads] = [linesOf(parts), headsOf(parts)];
    expect([lines.length, heads.length]).toEqual([lineCount, headCount]);
    for (const { stroke } of lines) expect(contrast(stroke, PAGE[mode])).toBeGreaterThanOrEqual(3);
    for (const { fill } of heads) expect(lines.map(({ stroke }) => stroke)).toContainEqual(fill);
  });

  it('a diagram for a dark page has dark boxes there alone', async () => {
    const { texts, shapes } = await seeCase('dark-theme-arrowheads');
    const { fill } = holderOf(
      texts.find(({ text }) => text === 'Cart'),
      shapes,
    );
    expect(luminance(fill) < 0.1).toBe(mode === 'dark');
  });

  it('white text stays white, on a fill of its own hue', async () => {
    const { texts, shapes } = await seeCase('white-ink-flipped');
    const fills = texts.map((text) => holderOf(text, shapes).fill);
    expect(texts.map(({ fill }) => fill)).toEqual([WHITE, WHITE, WHITE]);
    for (const fill of fills) expect(contrast(fill, WHITE)).toBeGreaterThanOrEqual(4.5);
    expect(fills.map((fill) => fill.indexOf(Math.max(...fill)))).toEqual([2, 2, 0]);
  });

  it('a yellow fill stays yellow, and its white text gives way', async () => {
    const { texts, shapes } = await seeFence('mermaid', 'flowchart LR\n  a[Sun]\n  style a fill:#ffd600,color:#fff');
    const { fill } = holderOf(texts[0], shapes);
    expect(luminance(fill)).toBeGreaterThan(0.4);
    expect(contrast(fill, texts[0].fill)).toBeGreaterThanOrEqual(4.5);
  });

  it('a yellow arrow stays yellow, and stands out from what it lies on', async () => {
    const parts = await seeCase('yellow-line-olive');
    const line = linesOf(parts)[1];
    const [red, green, blue] = line.stroke;
    expect(red > 220 && green > 190 && blue < 100).toBe(true);
    const behind = mode === 'light' ? holderOf(line, parts.shapes).fill : PAGE.dark;
    expect(contrast(line.stroke, behind)).toBeGreaterThanOrEqual(3);
  });

  it('an arrow reaches 3:1 on each surface that it crosses, and so does its marker', async () => {
    const page = await open(
      await toHtml(
        fence(
          'raw',
          '<marker id="m"><path d="M0 0L3 1L0 2z" fill="#555"/></marker><rect x="150" width="60" height="40" fill="#234"/>' +
            '<path d="M0 20H190" fill="none" stroke="#555" marker-end="url(#m)"/>',
        ),
        { languages: [rawSvg] },
      ),
      { root: `data-theme="${mode}"` },
    );
    const [zone, line] = (await partsOf(page)).shapes;
    for (const behind of [zone.fill, PAGE[mode]]) expect(contrast(line.stroke, behind)).toBeGreaterThanOrEqual(3);
    const [stroke, fill] = await page.$eval('[marker-end]', (path) => {
      const head = document.querySelector(`${path.getAttribute('marker-end').slice(4, -1)} path`);
      return [getComputedStyle(path).stroke, getComputedStyle(head).fill];
    });
    expect(fill).toBe(stroke);
  });

  it('a scale keeps its order', async () => {
    const blues = ['#eff3ff', '#c6dbef', '#9ecae1', '#6baed6', '#3182bd', '#08519c'];
    const cells = blues.map((fill, i) => `<rect x="${i * 40}" width="40" height="40" fill="${fill}"/>`);
    const shades = (await seeFence('raw', cells.join(''))).shapes.map(({ fill }) => luminance(fill));
    expect(new Set(shades).size).toBe(blues.length);
    expect(bothOrders(shades)).toContainEqual(shades);
  });

  it('a heat map agrees with its colour bar, which is a bitmap', async () => {
    const source = readPicture('matplotlib-heatmap.diagram.svg');
    const cells = (await seeFence('svg-diagram', source)).shapes.filter(({ fill, stroke }) => fill && !stroke);
    expect(cells.map(({ fill }) => fill)).toEqual(
      expect.arrayContaining([
        [247, 251, 255],
        [8, 48, 107],
      ]),
    );
  });

  it('white text that was saved as outlines stays light', async () => {
    const { shapes } = await seeFence('svg-diagram', readPicture('outlined-white-text.diagram.svg'));
    expect(shapes.at(-1).fill).toEqual(WHITE);
  });

  it('C4 has a blue for each level', async () => {
    const source = 'C4Component\n  Person(a, "A")\n  System(b, "B")\n  Container(c, "C")\n  Component(d, "D")';
    const { texts, shapes } = await seeFence('mermaid', source);
    const fills = texts.filter(({ text }) => text.length === 1).map((text) => holderOf(text, shapes).fill);
    expect(new Set(fills.map(String)).size).toBe(4);
    for (const [red, , blue] of fills) expect(blue).toBeGreaterThan(red + 40);
  });
});
