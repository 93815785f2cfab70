import { readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { expect, it } from 'vitest';
import { fence, project, toHtml } from '../support/pages.js';

const renderer = createRenderer({ cache: false });
const render = (source) => renderer.render({ lang: 'svg-diagram', source });
const fixture = (name) => readFileSync(`fixtures/svg-diagram/${name}.diagram.svg`, 'utf8');
const edgesOf = ({ model }) => model.edges.map(({ from, to, label, line }) => `${line} ${from} >${label}> ${to}`);

it('themes hand-written SVG and reads its nodes and edges', async () => {
  const { diagram, diagnostics } = await render(fixture('cache'));
  expect(diagnostics).toEqual([]);
  expect(diagram.title).toBe('A read through the cache');
  expect(edgesOf(diagram)).toEqual(['15 Browser asks once >GET> Cache']);
  expect(diagram.svg).toMatch(/--inkfence-series-\d-soft/);
});

it('reads an export, with its whole HTML label in place of the shortened fallback', async () => {
  const { diagram, diagnostics } = await render(`\uFEFF\r\n${fixture('exported').replaceAll('\n', '\r\n')}`);
  expect(diagnostics).toEqual([]);
  expect(edgesOf(diagram)).toEqual(['15 The billing service and its workers >> Bank']);
  expect(diagram.svg).toContain('#dae8fc');
  expect(diagram.svg).not.toMatch(/foreignObject|billing\.\.\./);
});

it.each([
  ['width="1in" height="36pt"', [96, 48]],
  ['width="50.8mm" height="25.4mm" viewBox="0 0 50.8 25.4"', [192, 96]],
  ['width="100%" viewBox="0 0 80 40"', [80, 40]],
  ['', [28, 18]],
])('sizes <svg %s>', async (size, expected) => {
  const { diagram } = await render(`<svg ${size}><rect width="20" height="10"/></svg>`);
  expect([diagram.width, diagram.height]).toEqual(expected);
});

it.each([
  ['<svg>\n<g>\n</svg>', /^error 3 .*end tag/],
  ['\n<g/>', /^error 2 .*not <svg>/],
  ['<svg>\n<rect width="9" height="9" class="c-bleu"/></svg>', /^warning 2 .*"blue"/],
  ['<svg>\n<rect width="9" height="9" fill="var(--a)"/></svg>', /^warning 2 .*--a has no value/],
  ['<svg><rect width="9" height="9"/>\n<script>go()</script></svg>', /^warning 2 .*<script>/],
])('reports %j', async (source, expected) => {
  const found = (await render(source)).diagnostics.map(
    (one) => `${one.severity} ${one.line} ${one.message} ${one.hint}`,
  );
  expect(found).toEqual([expect.stringMatching(expected)]);
});

it('draws file= and .diagram.svg, and leaves other SVG alone', async () => {
  const root = project({ 'a.svg': fixture('cache'), 'b.diagram.svg': fixture('cache') });
  const page = `![A](a.svg)\n\n![B](b.diagram.svg)\n\n${fence('svg-diagram file=a.svg', '')}\n${fence('svg', '<svg/>')}`;
  const html = await toHtml(page, { root }, `${root}/page.md`);
  expect(html.match(/<figure/g)).toHaveLength(2);
  expect(html).toContain('<img src="a.svg"');
  expect(html).toContain('language-svg"');
});
