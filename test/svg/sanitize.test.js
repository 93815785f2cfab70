// Authors' text stays text, and a diagram reaches nothing outside the project, in every language.
import { symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { evaluate } from '@mdx-js/mdx';
import { createRenderer } from 'inkfence';
import remarkInkfence from 'inkfence/remark';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import * as runtime from 'react/jsx-runtime';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { LANGUAGES } from '../support/languages.js';
import { project, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const TABLE = Object.entries(LANGUAGES);

// Every address in these diagrams is this server's, which also serves the pages.
const requests = [];
const served = new Map();
const server = createServer(({ url }, response) => {
  if (!served.has(url) && url !== '/favicon.ico') requests.push(url);
  response.setHeader('content-type', url.endsWith('.svg') ? 'image/svg+xml' : 'text/html; charset=utf-8');
  response.end(served.get(url));
});
let origin;
beforeAll(async () => {
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  origin = `http://127.0.0.1:${server.address().port}`;
});
afterAll(() => void server.close().closeAllConnections());

const MARKUP = `'"></text></svg><script>ran=1</script><img src=/img onerror=ran=1>{ran=1}`;

/** Opens markup as a page, or as a file of its own, and tells what it did. */
async function visit(page, name, markup) {
  served.set(`/${name}`, markup);
  await page.goto(`${origin}/${name}`);
  const seen = await page.evaluate(() => ({
    ran: 'ran' in globalThis,
    active: [...document.querySelectorAll('*')]
      .filter(
        (element) =>
          /^(script|img|iframe|foreignObject|parsererror)$/.test(element.localName) ||
          [...element.attributes].some(
            ({ name: key, value }) => key.startsWith('on') || (key.endsWith('href') && /^\s*javascript/i.test(value)),
          ),
      )
      .map(({ outerHTML }) => outerHTML),
    text: document.documentElement.textContent.replace(/\s/g, ''),
  }));
  return { ...seen, requests: requests.splice(0) };
}

const QUIET = { ran: false, active: [], requests: [] };

it('would notice a script or a request', async () => {
  expect(await visit(await open(''), 'bare.html', MARKUP)).toMatchObject({ ran: true, requests: ['/img'] });
});

it.each(TABLE)('markup in %s stays text: in HTML, in MDX, in a file and in an error', async (lang, { write }) => {
  const plain = { id: 'one', label: 'Plain' };
  const sources = [
    write({ id: 'one', label: MARKUP }),
    write({ ...plain, link: ' JaVaScript:ran=1' }),
    write({ ...plain, link: `/a${MARKUP}` }),
    write({ ...plain, color: `url(${origin}/paint)` }),
    write({ ...plain, color: `red;}</style><script>ran=1</script>` }),
    write({ ...plain, color: `red;}*{background:url(/sheet)}` }),
    MARKUP,
  ];
  const meta = `source title=${JSON.stringify(MARKUP)} alt=${JSON.stringify(MARKUP)}`;
  const fences = sources.map((source) => `~~~~${lang} ${meta}\n${source}\n~~~~`);
  const value = [...fences, `~~~${lang} file=${JSON.stringify(MARKUP)}\n~~~`].join('\n\n');
  const path = '<img src=x onerror=ran=1>.md';
  const options = { root: project(), cache: 'kept', onError: 'show', client: false, onResult() {} };
  const { default: Content } = await evaluate(
    { value, path: `${path}x` },
    { ...runtime, remarkPlugins: [[remarkInkfence, options]] },
  );
  const page = await open('');
  const shown = { ...QUIET, text: expect.stringContaining('<script>ran=1</script>') };
  expect(await visit(page, 'page.html', await toHtml(value, options, path))).toMatchObject(shown);
  expect(await visit(page, 'mdx.html', renderToString(createElement(Content)))).toMatchObject(shown);
  expect(globalThis).not.toHaveProperty('ran');

  const renderer = createRenderer({ root: options.root, cache: 'kept' });
  const results = await Promise.all(sources.map((source) => renderer.render({ lang, source, meta })));
  expect(results.flatMap(({ diagnostics }) => diagnostics).filter(({ ruleId }) => ruleId.endsWith('/crash'))).toEqual(
    [],
  );
  expect(results[0].ok).toBe(true);
  for (const svg of new Set(results.map(({ diagram }) => diagram?.svg).filter(Boolean)))
    expect(await visit(page, 'file.svg', svg)).toMatchObject(QUIET);
});

it.each(TABLE)('%s takes the names of built-in objects for ids and labels', async (lang, { write }) => {
  const renderer = createRenderer({ root: project(), cache: false, lint: 'off' });
  const shape = async (id, label) => {
    const { ok, diagnostics, diagram, html } = await renderer.render({ lang, source: write({ id, label }) });
    const { nodes = [], edges = [] } = diagram?.model ?? {};
    return { ok, diagnostics, nodes: nodes.length, edges: edges.length, isShown: html.includes(label) };
  };
  const usual = await shape('first', 'second');
  expect(usual).toMatchObject({ ok: true, isShown: true });
  expect(await shape('__proto__', 'constructor')).toEqual(usual);
  expect(await shape('constructor', 'toString')).toEqual(usual);
});

describe.each(['../outside', 'linked', 'absolute'])('a path by way of %s is not read', (way) => {
  const SECRET = 'classified';
  const OUTSIDE = {
    'outside/compose.yaml': `services: { ${SECRET}: { image: redis } }`,
    'outside/package.json': `{ "name": "${SECRET}" }`,
    'outside/diagram.mmd': `flowchart LR\n ${SECRET}`,
    'outside/pod.yaml': `{ apiVersion: v1, kind: Pod, metadata: { name: ${SECRET} } }`,
    'outside/a.svg': `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><text id="t">${SECRET}</text></svg>`,
    'outside/a.css': `text { font-family: ${SECRET} }`,
    'outside/a.woff2': SECRET,
  };
  const svg = (body) => `<svg viewBox="0 0 99 99"><text y="20">a</text>${body}</svg>`;

  function setUp() {
    const top = project({ ...OUTSIDE, 'site/page.md': '' });
    const root = join(top, 'site');
    symlinkSync(join(top, 'outside'), join(root, 'linked'), 'junction');
    const path = way === 'absolute' ? join(top, 'outside').replaceAll('\\', '/') : way;
    return { top, root, path };
  }

  it("as a theme's font", async () => {
    const { root, path } = setUp();
    const renderer = createRenderer({ root, cache: false, theme: { fontFile: `${path}/a.woff2` } });
    await expect(renderer.render({ lang: 'steps', source: 'One' })).rejects.toThrow('not a file of the project');
  });

  it.each([
    ...TABLE.map(([lang]) => [lang, 'file=', '', 'file=PATH/compose.yaml']),
    ['architecture', 'a folder', '', 'file=PATH'],
    ['mmdx', 'a folder', '', 'file=PATH'],
    ['mmdx', 'a chart', '## chart a A\n\n~~~mermaid file=PATH/diagram.mmd\n~~~'],
    ['architecture', 'include', 'include: [PATH/compose.yaml]\nservices: { a: { image: x } }'],
    ['architecture', 'extends', `services: { a: { extends: { file: PATH/compose.yaml, service: ${SECRET} } } }`],
    ['architecture', 'workspaces', '{ "workspaces": ["PATH"] }'],
    ['dot', 'an image', 'digraph { a [image="PATH/a.svg"] }'],
    ['mermaid', 'an image', 'flowchart LR\n a@{ img: "PATH/a.svg" }'],
    ['graph', 'an icon', 'nodes: [{ id: a, icon: PATH/a.svg }]'],
    ['svg-diagram', 'an image', svg('<image href="PATH/a.svg" width="9" height="9"/>')],
    ['svg-diagram', 'use', svg('<use href="PATH/a.svg#t"/>')],
    ['svg-diagram', 'an entity', `<!DOCTYPE svg [<!ENTITY e SYSTEM "PATH/a.css">]>${svg('<text>&e;</text>')}`],
    ['svg-diagram', 'a style sheet', svg('<style>@import "PATH/a.css";</style>')],
    [
      'excalidraw',
      'an image',
      '{ "type": "excalidraw", "elements": [{ "id": "i", "type": "image", "fileId": "f", "x": 0, "y": 0, "width": 9, "height": 9 }], "files": { "f": { "dataURL": "PATH/a.svg" } } }',
    ],
  ])('%s: %s', async (lang, _name, source, meta = '') => {
    const { top, root, path } = setUp();
    const render = () =>
      createRenderer({ root, cache: false, lint: 'off' }).render({
        lang,
        source: source.replace('PATH', path),
        meta: meta.replace('PATH', path),
        file: join(root, 'page.md'),
      });
    const { html, diagnostics } = await render();
    expect(diagnostics).not.toEqual([]);
    expect(diagnostics.filter(({ ruleId }) => ruleId.endsWith('/crash'))).toEqual([]);
    // Whatever the files hold, the answer is the same.
    for (const name in OUTSIDE) writeFileSync(join(top, name), '\0');
    expect(await render()).toMatchObject({ html, diagnostics });
  });
});
