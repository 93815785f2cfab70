import { compile } from '@mdx-js/mdx';
import { build } from 'esbuild';
import remarkInkfence from 'inkfence/remark';
import { expect, it } from 'vitest';
import { fence, readCase } from './support/pages.js';
import { useBrowser } from './support/reader.js';

const open = useBrowser();

const PAGE = [
  readCase('compiles-as-mdx'),
  fence('mermaid title="A <b> & {c}" source', 'flowchart LR\n  a["x < y"] --> b\n  click a "/docs"'),
  fence('mermaid', `flowchart LR\n  ${Array.from({ length: 12 }, (_, i) => `step${i}`).join(' --> ')}`),
].join('\n');

async function toJs(value, mdxOptions, options) {
  const remarkPlugins = [[remarkInkfence, { cache: false, onResult() {}, ...options }]];
  return String(await compile(value, { remarkPlugins, ...mdxOptions }));
}

/** React's development build, which warns of all that it finds wrong. */
async function bundle(code) {
  const contents = `${code}
    import { createElement, useEffect } from 'react';
    import { hydrateRoot } from 'react-dom/client';
    import { renderToString } from 'react-dom/server.browser';
    function App() {
      useEffect(() => void (document.body.id = 'hydrated'));
      return createElement(MDXContent);
    }
    const main = document.querySelector('main');
    main.innerHTML = renderToString(createElement(App));
    hydrateRoot(main, createElement(App));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd(), loader: 'jsx' },
    define: { 'process.env.NODE_ENV': '"development"' },
    jsx: 'automatic',
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

it.each([
  ['MDX', {}],
  ['Markdown', { format: 'md' }],
  ['MDX whose JSX is compiled later', { jsx: true }],
])('hydrates %s with no warning', async (_name, mdxOptions) => {
  const page = await open('<main></main>');
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
  await page.addScriptTag({ content: await bundle(await toJs(PAGE, mdxOptions)) });
  await page.waitForSelector('#hydrated');
  expect(problems).toEqual([]);
  const texts = await page.$$eval('svg text, figcaption', (all) => all.map((one) => one.textContent));
  expect(texts).toEqual(expect.arrayContaining(['GET /users/{id}', '${HOME}/bin', '{{ name }}', 'A <b> & {c}']));
  expect(await page.$eval('.inkfence-scroll', (box) => getComputedStyle(box).overflowX)).toBe('auto');
});

it('uses nothing of React for another JSX runtime', async () => {
  expect(await toJs(PAGE, {})).toContain('dangerouslySetInnerHTML');
  expect(await toJs(PAGE, { jsxImportSource: 'vue' })).not.toContain('dangerouslySetInnerHTML');
});
