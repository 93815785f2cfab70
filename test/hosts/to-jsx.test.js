import { resolve } from 'node:path';
import { compile } from '@mdx-js/mdx';
import remarkInkfence from 'inkfence/remark';
import { build } from 'rolldown';
import { expect, it } from 'vitest';
import { fence, readCase } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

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
  const { output } = await build({
    input: 'page.jsx',
    plugins: [
      {
        name: 'page',
        resolveId: (id) => (id === 'page.jsx' ? resolve(id) : null),
        load: (id) => (id === resolve('page.jsx') ? contents : null),
      },
    ],
    transform: { define: { 'process.env.NODE_ENV': '"development"' } },
    output: { format: 'iife', name: 'page', exports: 'named' },
    write: false,
  });
  return output[0].code;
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
