// Faults that users report against other diagram plugins. The pages are in fixtures/cases.
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { processPage, readCase, toHtml } from '../support/pages.js';
import { labelsOf, luminance, useBrowser } from '../support/reader.js';

const open = useBrowser();
const openCase = async (name, view, options) => open(await toHtml(readCase(name), options), view);

describe('dark-toggle-beats-os', () => {
  const bothSchemes = '<style>:root{color-scheme:light dark}</style>';
  it.each([
    ['dark', { root: 'data-theme="dark"', system: 'light' }, {}],
    ['dark', { root: 'class="dark"', system: 'light' }, {}],
    ['light', { root: 'data-theme="light"', system: 'dark', head: bothSchemes }, {}],
    ['light', { system: 'dark' }, {}],
    ['dark', { system: 'dark', head: bothSchemes }, {}],
    ['dark', { system: 'dark' }, { darkMode: 'media' }],
    ['light', { root: 'data-theme="dark"', system: 'dark' }, { darkMode: false }],
    ['dark', { root: 'data-mode="night 1"' }, { darkMode: '[data-mode="night 1"]' }],
    ['light', { root: 'class="dark"' }, { darkMode: '.night' }],
  ])('is %s on %j with %j', async (mode, view, options) => {
    const [label] = await labelsOf(await openCase('dark-toggle-beats-os', view, options));
    expect(luminance(label.ink) > 0.5 ? 'dark' : 'light').toBe(mode);
  });
});

it.each(['light', 'dark'])('pale-fill-in-dark-mode: readable, with its hues, in %s', async (mode) => {
  const labels = await labelsOf(await openCase('pale-fill-in-dark-mode', { root: `data-theme="${mode}"` }));
  expect(labels).toHaveLength(7);
  expect(labels.filter((label) => label.contrast < 4.5)).toEqual([]);
  const {
    Draft: yellow,
    Reviewed: green,
    Rejected: red,
  } = Object.fromEntries(labels.map((one) => [one.text, one.behind]));
  expect(Math.min(yellow[0], yellow[1]) - yellow[2]).toBeGreaterThan(20);
  expect(green[1] - Math.max(green[0], green[2])).toBeGreaterThan(15);
  expect(red[0] - Math.max(red[1], red[2])).toBeGreaterThan(80);
  expect(labels.some((label) => luminance(label.behind) > 0.5)).toBe(mode === 'light');
});

it.each(['', 'DejaVu Sans, Verdana', 'monospace'])('long-labels-not-clipped: in the font "%s"', async (font) => {
  const page = await openCase('long-labels-not-clipped', { root: font && `style="--inkfence-font:${font}"` });
  const lines = await page.$$eval('svg :is(text, tspan):not(:has(tspan))', (elements) => {
    const shapes = [...document.querySelectorAll('svg rect:not(.inkfence-card)')].map((one) =>
      one.getBoundingClientRect(),
    );
    return elements.map((element) => {
      const box = element.getBoundingClientRect();
      const holds = (shape) =>
        shape.left <= box.left &&
        shape.right >= box.right &&
        shape.top <= box.top + 1 &&
        shape.bottom >= box.bottom - 1;
      return [element.textContent, shapes.some(holds)];
    });
  });
  // The edge's label has no shape.
  expect(lines.filter(([text, isInside]) => !isInside && !/Überweisung|fehlt/.test(text))).toEqual([]);
  expect(lines.map(([text]) => text)).toEqual(expect.arrayContaining(['Billing service', 'src/billing/']));
});

it('arrows-after-hidden-copy', async () => {
  const page = await openCase('arrows-after-hidden-copy');
  const ids = await page.$$eval('[id]', (all) => all.map((element) => element.id));
  expect(ids).toEqual([...new Set(ids)]);
  const [first, second] = await page.$$('figure');
  const before = await first.screenshot({ encoding: 'base64' });
  await first.evaluate((figure) => (figure.style.display = 'none'));
  expect(await second.screenshot({ encoding: 'base64' })).toBe(before);
});

it('wide-diagram-on-phone', async () => {
  const page = await openCase('wide-diagram-on-phone', { width: 375 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect(Math.min(...(await labelsOf(page)).map((label) => label.px))).toBeGreaterThanOrEqual(10);
  expect(await page.$eval('.inkfence-scroll', (box) => getComputedStyle(box).maskImage)).toContain('linear-gradient');
  await page.keyboard.press('Tab');
  for (let i = 0; i < 25; i++) await page.keyboard.press('ArrowRight', { delay: 20 });
  await page.waitForFunction(() => {
    const box = document.activeElement;
    return box.scrollLeft > 0 && box.scrollLeft + box.clientWidth >= box.scrollWidth - 1;
  });
});

it('syntax-error-line', async () => {
  const error = await processPage(readCase('syntax-error-line')).catch((thrown) => thrown);
  expect(error.diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual(['page.md:19', 'page.md:25']);
  expect(error.message).toContain('> 25 |   b -> -> c\n     |        ^');
  expect(error.message.match(/hint: \S/g)).toHaveLength(2);
});

it('angle-brackets-in-labels', async () => {
  const page = await openCase('angle-brackets-in-labels');
  const texts = await page.$$eval('svg text', (all) => all.map((element) => element.textContent));
  expect(texts).toEqual(['List<Order>', 'a < b && c > d', 'bold and slanted']);
  const fonts = await page.$$eval('svg tspan', (all) =>
    all.map((span) => `${span.textContent} ${getComputedStyle(span).fontWeight} ${getComputedStyle(span).fontStyle}`),
  );
  expect(fonts).toEqual(expect.arrayContaining(['bold 700 normal', 'slanted 400 italic']));
});

it('same-bytes-every-build', () => {
  const build = (zone, day) => {
    const program = `
      const now = Date.parse('${day}');
      globalThis.Date = class extends Date {
        constructor(...given) { super(...(given.length ? given : [now])); }
        static now() { return now; }
      };
      const { createRenderer } = await import('inkfence');
      const renderer = createRenderer({ cache: false });
      for (const [, source] of process.argv[1].matchAll(/mermaid\\n([^\`]*)/g)) {
        console.log((await renderer.render({ lang: 'mermaid', source })).diagram.svg);
      }`;
    const options = { env: { ...process.env, TZ: zone }, encoding: 'utf8' };
    return execFileSync(
      process.execPath,
      ['--input-type=module', '-e', program, readCase('same-bytes-every-build')],
      options,
    );
  };
  const first = build('Pacific/Auckland', '2024-03-01');
  expect(first.match(/<svg /g)).toHaveLength(3);
  // The third is hand-drawn, and so brings its font.
  expect(first.split('<svg ')[3]).toContain('@font-face');
  expect(build('America/Los_Angeles', '2027-11-20')).toBe(first);
});

it('elk-layout-honoured', async () => {
  const markdown = readCase('elk-layout-honoured');
  expect((await processPage(markdown)).messages).toEqual([]);
  const labelCount = async (text) => (await labelsOf(await open(await toHtml(text)))).length;
  const standard = markdown.replace('layout: elk', 'layout: dagre');
  expect(await labelCount(markdown)).toBe(await labelCount(standard));
  const frameOf = async (text) => /viewBox="([^"]+)"/.exec(await toHtml(text))[1];
  expect(await frameOf(markdown)).not.toBe(await frameOf(standard));
  expect(await frameOf(markdown)).toBe(await frameOf(standard.replace(/---[^]*---\nflowchart/, 'flowchart-elk')));
});

it('links-under-base-path', async () => {
  const page = await openCase('links-under-base-path', {}, { base: '/docs/' });
  const focused = [];
  for (let i = 0; i < 4; i++) {
    await page.keyboard.press('Tab');
    focused.push(await page.evaluate(() => document.activeElement.getAttribute('href')));
  }
  expect(focused.filter(Boolean)).toEqual(['/docs/guide/install/', '#options', 'https://example.com/']);
});

it('accessible-name', async () => {
  const page = await openCase('accessible-name');
  const [first, second, third] = await Promise.all(
    (await page.$$('svg')).map((root) => page.accessibility.snapshot({ root })),
  );
  expect(first).toMatchObject({ name: 'Refund path', description: 'A refund goes from support to finance.' });
  expect(second.name).toBe('Signing in');
  expect(third).toMatchObject({
    name: 'Flowchart: Seed, Sprout, Tree',
    description: 'Seed to Sprout; Sprout to Tree: water.',
  });
});

it('excalidraw-font-offline', async () => {
  const html = await toHtml(readCase('excalidraw-font-offline'));
  expect(html.length).toBeLessThan(50_000);
  expect(html).not.toMatch(/Thrown away|url\((?!data:|#)/);
  const page = await open(html);
  const seen = await page.$eval('figure svg text', async (text) => {
    const [font] = await document.fonts.load(`20px ${getComputedStyle(text).fontFamily}`, text.textContent);
    return { text: text.textContent, font: font.status, width: text.ownerSVGElement.viewBox.baseVal.width };
  });
  expect(seen).toMatchObject({ text: 'Garden plan', font: 'loaded' });
  expect(seen.width).toBeLessThan(260);
});
