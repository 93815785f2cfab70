import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRenderer } from 'inkfence';
import { expect, it } from 'vitest';
import { drawCase, readPicture } from '../support/figure.js';
import { project } from '../support/pages.js';

const LOGO = readPicture('logo.svg');
const embedded = (svg) => `href="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}"`;
const shape = (path) => `flowchart LR\n  a --> b\n  b@{ img: "${path}", label: "Us" }`;

function site(files) {
  const root = project(files);
  const renderer = createRenderer({ root, cache: join(root, '.cache') });
  const render = (source, page = 'docs/page.md') =>
    renderer.render({ lang: 'mermaid', source, file: join(root, page) });
  return { root, render };
}

it('embeds the file of an image shape', async () => {
  const { html, messages } = await drawCase('mermaid-local-image');
  expect(messages).toEqual([]);
  expect(html).toContain(embedded(LOGO));
});

it.each([
  ['in a label', `flowchart LR\n  a["<img src='logo.svg' width='20'> Us"]`],
  ['with an escaped name and a query', shape('../art/our%20logo.svg?raw=true')],
  ['from the folder that a site serves at /', shape('/img/logo.svg')],
])('embeds an image %s', async (_, source) => {
  const { render } = site({ 'docs/logo.svg': LOGO, 'art/our logo.svg': LOGO, 'public/img/logo.svg': LOGO });
  const { html, diagnostics } = await render(source);
  expect(diagnostics).toEqual([]);
  expect(html).toContain(embedded(LOGO));
});

it('draws again when the image changes, and for a page in another folder', async () => {
  const [blue, green] = ['#00f', '#0f0'].map((color) => LOGO.replace('#e4572e', color));
  const { root, render } = site({ 'docs/logo.svg': LOGO, 'blog/logo.svg': green });
  expect((await render(shape('logo.svg'))).files).toEqual([join(root, 'docs/logo.svg')]);
  expect((await render(shape('logo.svg'))).cached).toBe(true);
  writeFileSync(join(root, 'docs/logo.svg'), blue);
  expect((await render(shape('logo.svg'))).html).toContain(embedded(blue));
  expect((await render(shape('logo.svg'), 'blog/post.md')).html).toContain(embedded(green));
});

it('shares a diagram without images between folders', async () => {
  const { render } = site({});
  await render('flowchart LR\n  a --> b');
  expect((await render('flowchart LR\n  a --> b', 'blog/post.md')).cached).toBe(true);
});

it.each([
  ['gone.png', /no file/],
  ['../../logo.svg', /outside the project/],
  ['notes.txt', /not an image/],
  ['https://example.com/logo.png', /no request/],
])('draws without %s, and warns once at its line', async (path, reason) => {
  const { ok, html, diagnostics } = await site({ 'docs/notes.txt': 'private' }).render(shape(path));
  expect([ok, html.includes('<image')]).toEqual([true, false]);
  expect(diagnostics).toMatchObject([{ line: 3, message: expect.stringMatching(reason) }]);
});
