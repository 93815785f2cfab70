// Holds what drawing programs export to the browser's own picture of it.
import { readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { expect, it } from 'vitest';
import { fence, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const renderer = createRenderer({ cache: false });
const render = (source) => renderer.render({ lang: 'svg-diagram', source });
const fixture = (name) => readFileSync(`fixtures/files/svg/${name}.diagram.svg`, 'utf8');
const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100" width="200">\n${content}</svg>`;

/** Runs in a page: each word with its weight and its middle, and the box of each coloured shape. */
function readPicture(root) {
  const toOwn = root.getScreenCTM().inverse();
  const placed = ({ left, top, right, bottom }) =>
    [new DOMPoint(left, top), new DOMPoint(right, bottom)].map((point) => point.matrixTransform(toOwn));
  const words = [];
  for (const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT); walker.nextNode();) {
    const node = walker.currentNode;
    if (node.parentElement.closest('style, desc')) continue;
    for (const { 0: word, index } of node.data.matchAll(/[\p{L}\p{N}]+(?!\.$)/gu)) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const [from, to] = placed(range.getBoundingClientRect());
      const name = `${word.toLowerCase()} ${getComputedStyle(node.parentElement).fontWeight}`;
      words.push({ name, at: [(from.x + to.x) / 2, (from.y + to.y) / 2] });
    }
  }
  const shapes = [...root.querySelectorAll('rect:not(clipPath *)')].map((rect) =>
    placed(rect.getBoundingClientRect()).flatMap(({ x, y }) => [x, y]),
  );
  return { words, shapes };
}

const isNear = (a, b, tolerance) => a.every((value, i) => Math.abs(value - b[i]) <= tolerance);

it.each(['drawio-labels', 'css-and-html'])('%s has its words and shapes where a browser puts them', async (name) => {
  const { diagram, diagnostics } = await render(fixture(name));
  expect(diagnostics).toEqual([]);
  const [ours, theirs] = await Promise.all(
    [diagram.svg, fixture(name)].map(async (markup) => (await open(markup)).$eval('body > svg', readPicture)),
  );
  expect(ours.words.map((word) => word.name)).toEqual(theirs.words.map((word) => word.name));
  // Monospace fonts differ by machine.
  const isMono = ({ name: word }) => /^([abc]|red|mono) /.test(word);
  expect(theirs.words.filter((word, i) => !isMono(word) && !isNear(word.at, ours.words[i].at, 4))).toEqual([]);
  expect(theirs.shapes.filter((box) => !ours.shapes.some((own) => isNear(box, own, 1)))).toEqual([]);
});

it("breaks a line behind a label's background, and gives the label to its edge", async () => {
  const boxes = ['A', 'B'].map(
    (name, i) =>
      `<rect x="${i * 290}" y="5" width="20" height="30" fill="#fff"/><text x="${i * 290 + 4}" y="25">${name}</text>`,
  );
  const source = fixture('drawio-labels')
    .replace('M 10 20 L 310 20', 'M 20 20 L 290 20')
    .replace('</svg>', `${boxes.join('')}</svg>`);
  expect((await render(source)).diagram.model.edges).toMatchObject([
    { from: 'A', to: 'B', label: 'edge label on white' },
  ]);
  const page = await open(await toHtml(fence('svg-diagram', source)));
  const isLineAt = (x) =>
    page.$eval(
      'figure svg',
      (root, across) => {
        const point = new DOMPoint(across, 20).matrixTransform(root.getScreenCTM());
        return document.elementsFromPoint(point.x, point.y).some(({ tagName }) => tagName === 'path');
      },
      x,
    );
  expect([await isLineAt(60), await isLineAt(160)]).toEqual([true, false]);
});

it("keeps a mask's type", async () => {
  const page = await open(await toHtml(fence('svg-diagram', fixture('figma-alpha-mask'))));
  expect(await page.$$eval('mask', (masks) => masks.map((mask) => getComputedStyle(mask).maskType))).toEqual([
    'alpha',
    'alpha',
  ]);
});

it.each([
  ['<rect width="9" height="9" style="transform:rotate(.25turn)"/>', 'rotate(90)'],
  ['<rect width="9" height="9" style="--a:100grad;transform:rotate(var(--a))"/>', 'rotate(90)'],
  ['<rect width="9" height="9" style="transform:translateY(.5in) scaleX(200%)"/>', 'translate(0 48) scale(2 1)'],
  ['<path style="d:path(\'M1 1h70v7z\')"/>', 'h70'],
  ['<text y="20" textLength="150">Wide</text>', 'textLength="150"'],
  ['<text y="20" x="20" style="writing-mode:vertical-rl">Down</text>', 'writing-mode="vertical-rl"'],
  [
    '<marker id="m"><path d="M0 0h3v3z"/></marker><path d="M0 0h50" stroke="red" style="marker:url(#m)"/>',
    'marker-end=',
  ],
  [
    '<pattern id="a" width="4" height="4"><rect width="2" height="2"/></pattern><pattern id="b" href="#a"/><rect width="40" height="40" fill="url(#b)"/>',
    '<pattern href=',
  ],
])('converts or keeps %s', async (content, expected) => {
  const { diagram, diagnostics } = await render(svg(content));
  expect(diagnostics).toEqual([]);
  expect(diagram.svg).toContain(expected);
});

it.each([
  ['<rect width="9" height="9" style="mix-blend-mode:multiply"/>', /mix-blend-mode/],
  ['<rect width="9" height="9" style="animation:spin 1s"/>', /animation/],
  ['<rect width="9" height="9" style="transform:rotateY(20deg)"/>', /rotateY/],
  ['<style>@media (min-width:9px){rect{fill:red}}</style><rect width="9" height="9"/>', /@media/],
  ['<style>@font-face{font-family:a;src:url(a.woff)}</style><rect width="9" height="9"/>', /font/],
  ['<foreignObject width="90" height="9"><div>Hi<img src="https://example.com/a.png"/></div></foreignObject>', /image/],
  ['<foreignObject width="90" height="9"><video/></foreignObject><rect width="9" height="9"/>', /foreignObject/],
])('warns that it drops something of %s', async (content, message) => {
  const { diagnostics } = await render(svg(content));
  expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringMatching(message) }]);
});

it('lays out tables in tables without taking for ever', async () => {
  const tables = `${'<table><tr><td>'.repeat(30)}Deep${'</td></tr></table>'.repeat(30)}`;
  expect((await render(svg(`<foreignObject width="200" height="100">${tables}</foreignObject>`))).html).toContain(
    '>Deep<',
  );
});

it('leaves out the label that a shape hides, and not one that shows through', async () => {
  const stack = (fill) =>
    svg(`<text x="10" y="30">Under</text><rect width="100" height="50" ${fill}/><text x="10" y="30">Top</text>`);
  expect((await render(stack('fill="#eee"'))).html).not.toContain('Under');
  expect((await render(stack('fill="#eee" opacity=".5"'))).html).toContain('Under');
});
