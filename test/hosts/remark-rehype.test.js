import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { createRenderer } from 'inkfence';
import rehypeInkfence from 'inkfence/rehype';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { describe, expect, it } from 'vitest';
import { fence, processPage, project, rawSvg, toHtml } from '../support/pages.js';

const FLOW = 'flowchart LR\n  a --> b';
const errorsOf = (...input) =>
  processPage(...input).then(
    () => [],
    (error) => error.diagnostics,
  );
const count = (html, text) => html.split(text).length - 1;

describe('finding fences', () => {
  it('draws them in lists and quotes, with tildes, by alias and in any case, and writes the CSS once', async () => {
    const html = await toHtml('- item\n\n  ~~~MMD\n  graph TD\n  a\n  ~~~\n\n> ```GraphViz\n> graph { a }\n> ```\n');
    expect(html).toMatch(
      /<li>[^]*<figure class="inkfence" data-lang="mermaid">[^]*<blockquote>\n<figure class="inkfence" data-lang="dot">/,
    );
    expect(count(html, '<style>')).toBe(1);
    expect(count(html, '.inkfence-scroll{display:grid')).toBe(1);
  });

  it('leaves other fences and render=false as they are', async () => {
    expect(await toHtml(fence('js', 'a') + fence('mermaid render=false', 'b'))).toBe(
      '<pre><code class="language-js">a\n</code></pre>\n<pre><code class="language-mermaid">b\n</code></pre>',
    );
  });

  it.each([[[]], [[rehypeRaw]]])('gives the same page through inkfence/rehype (%#)', async (before) => {
    const value = `# Title\n\n${fence('mermaid title="A flow"', FLOW)}`;
    const rehype = unified()
      .use(remarkParse)
      .use(remarkRehype)
      .use(before)
      .use(rehypeInkfence, { cache: false })
      .use(rehypeStringify);
    expect(String(await rehype.process(value)).replaceAll('\n', '')).toBe((await toHtml(value)).replaceAll('\n', ''));
  });

  it('gives the clean result for a BOM and CRLF', async () => {
    const page = fence('mermaid source', FLOW);
    expect(await toHtml(`\uFEFF${page.replaceAll('\n', '\r\n')}`)).toBe(await toHtml(page));
  });

  it('loads no engine for a page with no diagram, or for a cache hit', () => {
    const program = `
      (await import('node:diagnostics_channel')).subscribe('child_process', () => console.log('worker'));
      const plugin = (await import('inkfence/remark')).default({ cache: ${JSON.stringify(project())} });
      await plugin({ type: 'root', children: [{ type: 'code', lang: process.argv[1], value: 'graph TD; a' }] }, { data: {} });`;
    // The debug log names every module that any process loads.
    const run = (lang) => {
      const env = { NODE_DEBUG: 'esm' };
      const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program, lang], {
        env,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      return [stdout.trim(), /chunks\/flowchart-|node_modules\/@viz-js\//.test(stderr)];
    };
    expect(run('js')).toEqual(['', false]);
    expect(run('mermaid')).toEqual(['worker', true]);
    expect(run('mermaid')).toEqual(['', false]);
  });
});

describe('fence options', () => {
  it('takes title, alt and source, past options of other tools', async () => {
    const html = await toHtml(
      fence(`mermaid {1,2} showLineNumbers Title="The \\"main\\" flow" alt='From a to b' source`, FLOW),
    );
    expect(html).toContain('<figcaption>The "main" flow</figcaption>');
    expect(html).toContain('<desc>From a to b</desc>');
    expect(html).toContain('<summary>Source</summary><pre><code>flowchart LR\n  a --> b</code>');
  });

  it('takes a theme by name, and suggests one for a typo', async () => {
    const options = { themes: { brand: { line: '#123456' } } };
    expect(await toHtml(fence('mermaid theme=brand', FLOW), options)).toContain('stroke="#123456"');
    expect(await errorsOf(`\n${fence('mermaid theme=brnad', FLOW)}`, options)).toMatchObject([
      { line: 2, hint: 'Did you mean "brand"?' },
    ]);
  });
});

describe('file=', () => {
  const include = (root, path) => [fence(`mermaid file="${path}"`, ''), { root }, join(root, 'docs/page.md')];

  it.each([
    ['UTF-8', Buffer.from(`${FLOW}é\n`)],
    ['UTF-16', Buffer.from(`\uFEFF${FLOW}é\n`.replaceAll('\n', '\r\n'), 'utf16le')],
  ])('reads %s, relative to the page', async (_name, bytes) => {
    const root = project({ 'art/a flow.mmd': bytes });
    expect(await toHtml(...include(root, '../art/a flow.mmd'))).toBe(await toHtml(fence('mermaid', `${FLOW}é`)));
  });

  it('places an error in the included file', async () => {
    const root = project({ 'docs/a.mmd': 'flowchart LR\n  a --> b\n  b[x (y)]' });
    expect(await errorsOf(...include(root, 'a.mmd'))).toMatchObject([{ file: 'docs/a.mmd', line: 3 }]);
  });

  it('stays inside the project, also through links', async () => {
    const outer = project({ 'secret.mmd': FLOW, 'site/docs/page.md': '' });
    const root = join(outer, 'site');
    symlinkSync(outer, join(root, 'docs/link'));
    for (const path of ['../../secret.mmd', 'link/secret.mmd', '../../missing.mmd']) {
      expect(await errorsOf(...include(root, path))).toMatchObject([{ ruleId: 'file/outside-project', line: 1 }]);
    }
    expect(await errorsOf(...include(root, 'missing.mmd'))).toMatchObject([{ ruleId: 'file/not-found' }]);
  });
});

describe('image links', () => {
  const page = (markdown) => {
    const root = project({ 'my flow.mmd': FLOW });
    return [markdown, { root }, join(root, 'page.md')];
  };

  it('are drawn like fences, outside their paragraph', async () => {
    const html = await toHtml(
      ...page('Before ![A to B](./my%20flow.mmd "Caption") after\n\n![][ref]\n\n[ref]: <my flow.mmd>'),
    );
    expect(html).toMatch(
      /^<p>Before <\/p>\n<style>[^]*<desc>A to B<\/desc>[^]*<figcaption>Caption<\/figcaption><\/figure>\n<p> after<\/p>\n<figure/,
    );
  });

  it('are left alone when they are pictures or remote', async () => {
    expect(count(await toHtml(...page('![](a.png) ![](https://example.com/a.mmd)')), '<img')).toBe(2);
    expect(count(await toHtml(...page('![](a.mmd?render=false)')), '<img')).toBe(1);
  });

  it('fail at their line when the file is missing', async () => {
    expect(await errorsOf(...page('\n\nSee ![](gone.dot)'))).toMatchObject([
      { line: 3, column: 5, ruleId: 'file/not-found' },
    ]);
  });
});

describe('errors', () => {
  const BROKEN = '> - ```dot\n>   digraph {\n>     a -> -> b\n>   }\n>   ```\n';

  it('gives a host that prints the whole error each message once', async () => {
    const error = await processPage(fence('mermaid', 'flowchart LR\n  a -> b')).catch((thrown) => thrown);
    expect(count(inspect(error) + JSON.stringify(error), error.diagnostics[0].message)).toBe(1);
  });

  it('counts columns past quote marks and indentation', async () => {
    expect(await errorsOf(BROKEN)).toMatchObject([{ line: 3, column: 12 }]);
  });

  it('finds the true line when a host has stripped the front matter', async () => {
    const root = project({ 'page.md': `---\ntitle: A\n---\n\n${BROKEN}` });
    expect(await errorsOf(BROKEN, { root }, join(root, 'page.md'))).toMatchObject([{ line: 7, column: 12 }]);
  });

  it('shows them in the page with onError: show, and adds messages to the file', async () => {
    const file = await processPage(BROKEN + fence('mermaid', FLOW), { onError: 'show' });
    expect(String(file)).toMatch(/inkfence-error[^]*page\.md:3:12[^]*<svg/);
    expect(file.messages).toMatchObject([
      { line: 3, column: 12, source: 'inkfence', ruleId: 'dot/syntax', fatal: false },
    ]);
  });

  it("turns a language's crash into a diagnostic", async () => {
    const languages = [{ name: 'bad', version: '1', draw: () => JSON.parse('{') }];
    expect(await errorsOf(fence('bad', 'x'), { languages })).toMatchObject([{ ruleId: 'bad/crash', line: 1 }]);
  });
});

describe('options', () => {
  it.each([
    [{ darkmode: false }, 'Did you mean "darkMode"?'],
    [{ theme: { acent: 'red' } }, 'Unknown option "theme.acent". Did you mean "accent"?'],
    [{ onError: 'ignore' }, 'must be "fail" or "show"'],
    [{ theme: { font: 'a}</style>' } }, 'font-family list'],
    [{ theme: 'a', themes: { a: { extends: 'b' }, b: { extends: 'a' } } }, 'extends itself'],
  ])('refuses %j', (options, message) => {
    expect(() => createRenderer(options)).toThrow(message);
  });

  it('reads inkfence.config.json, under the options given in code', () => {
    const root = project({ 'inkfence.config.json': '\uFEFF{ "base": "docs", "onError": "show" }' });
    expect(createRenderer({ root, onError: 'fail' }).settings).toMatchObject({ base: '/docs/', onError: 'fail' });
  });

  it.each([
    ['mermaid', undefined, { options: { engine: 'browser' }, config: { look: 'classic' } }],
    ['dot', undefined, { options: {}, config: { layout: 'neato' } }],
    ['limits', undefined, { options: {}, config: {} }],
    ['dot', ({ base }) => ({ options: { base } }), { options: { base: '/docs/' }, config: {} }],
  ])('gives a language called %s its share of the options', async (name, fromSite, share) => {
    let seen;
    const draw = (source, { options, config }) => ((seen = { options, config }), rawSvg.draw(source));
    const site = { base: 'docs', engine: 'browser', mermaid: { look: 'classic' }, dot: { layout: 'neato' } };
    await toHtml(fence(name, '<g/>'), { ...site, languages: [{ name, version: '1', fromSite, draw }] });
    expect(seen).toEqual(share);
  });

  it('loads a language by its module name', async () => {
    const root = project({
      'dots.mjs': `export default { name: 'dots', version: '1', draw: () => ({ kind: 'Dots', svg: { name: 'svg', attrs: { viewBox: '0 0 9 9' }, children: [] } }) };`,
    });
    expect(await toHtml(fence('dots', '.'), { root, languages: ['./dots.mjs'] })).toContain('aria-label="Dots"');
  });
});
