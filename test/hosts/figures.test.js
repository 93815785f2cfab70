import { createRenderer } from 'inkfence';
import inkfence from 'inkfence/markdown-it';
import remarkInkfence from 'inkfence/remark';
import { compile } from '@mdx-js/mdx';
import markdownIt from 'markdown-it';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cliProject } from '../support/cli.js';
import { project } from '../support/pages.js';
import { fromMdx, PIPELINES } from '../support/pipelines.js';

const figure = (options) => `~~~dot ${options}\ndigraph { Cart -> Payment }\n~~~\n`;
const captionsOf = (html) => [...html.matchAll(/<figcaption>(.*?)<\/figcaption>/gs)].map(([, inner]) => inner);
const idsOf = (html) => [...html.matchAll(/<figure[^>]* id="([^"]*)"/g)].map(([, id]) => id);
const linksOf = (html) => [...html.matchAll(/<a href="#[^"]*">([^<]*)<\/a>/g)].map(([, text]) => text);
const label = (text) => `<span class="inkfence-label">${text}</span>`;

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries({ ...PIPELINES, mdx: fromMdx }))('in %s', (name, toHtml) => {
  // A warning is printed once in a process, so each pipeline has a file of its own.
  async function build(page, options = {}) {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const html = await toHtml(page, options, `${name}.mdx`);
    return { html, warnings: warn.mock.calls.join('\n') };
  }

  test('figures with a caption or a title are numbered, and an empty link reads the number', async () => {
    const { html, warnings } = await build(
      [
        '[](#pay) and *[](#größe)*, but [this](#pay).\n',
        figure('id=größe title="A *plain* title"'),
        figure('id=bare'),
        figure('id=pay title="Name" caption="By `card`, *as* in [the API](./api.md) and [](#größe)"'),
      ].join('\n'),
      { numbering: true },
    );
    expect(idsOf(html)).toEqual(['größe', 'bare', 'pay']);
    expect(linksOf(html)).toEqual(['Figure 2', 'Figure 1', 'this', 'Figure 1']);
    const [first, second] = captionsOf(html);
    expect(first).toBe(`${label('Figure 1')} A *plain* title`);
    expect(second).toContain(
      `${label('Figure 2')} By <code>card</code>, <em>as</em> in <a href="./api.md">the API</a>`,
    );
    expect(html).toContain('aria-label="Name"');
    expect(html.match(/class="inkfence-text"[^>]* hidden/g)).toHaveLength(3);
    expect(warnings).toBe('');
  });

  test("the number is in the page's language", async () => {
    const { html } = await build(`[](#a)\n\n${figure('id=a title=T')}`, { numbering: true, locale: 'de' });
    expect([linksOf(html), captionsOf(html)]).toEqual([['Abbildung 1'], [`${label('Abbildung 1')} T`]]);
  });

  test('without numbers, an empty link reads the title or the caption', async () => {
    const figures = ['id=a title=Name caption=Other', 'id=b caption="By *card*"', 'id=c'].map(figure).join('\n');
    const { html } = await build(`[](#a) [](#b) [](#c)\n\n${figures}`);
    expect(linksOf(html)).toEqual(['Name', 'By card', 'Figure']);
    expect(html).not.toContain('class="inkfence-label"');
  });

  test.each(['', ' [a](./a.md)'])(
    'HTML and braces in a caption stay text, and an unsafe link is left out%s',
    async (link) => {
      const { html, warnings } = await build(
        `${link}\n\n`.repeat(link ? 1 : 0) + figure(`caption="1. <b>{x}</b> [go](javascript:go)${link}"`),
      );
      expect(
        captionsOf(html)[0]
          .replace(/&lt;|&#x3C;/g, '[')
          .replaceAll('&gt;', '>'),
      ).toMatch(/^1\. \[b>\{x}\[\/b> go/);
      expect(html).not.toContain('javascript:');
      expect(warnings).toContain('"javascript:go" was left out');
    },
  );

  test('a repeated id, the id of a heading, and an empty link to no figure are warnings', async () => {
    const page = `# Shop\n\nSee\n[](#pya).\n\n${['id=pay', 'id=pay', 'id=shop caption="[](#none)"'].map(figure).join('\n')}`;
    const { html, warnings } = await build(page);
    expect(idsOf(html)).toEqual(['pay', 'shop']);
    expect(warnings).toMatch(/mdx:4:1.*"#pya" has no text[^]*"pay"/);
    for (const part of ['earlier figure of this page has the id "pay"', '"shop" is also that of a heading', '"#none"'])
      expect(warnings).toContain(part);
  });

  test('so is an empty link in a page with no diagram', async () => {
    expect((await build('See [](#gone), and `[](#code)`.')).warnings.match(/"#\w+"/g)).toEqual(['"#gone"']);
  });

  test("another tool's form that is broken takes no number", async () => {
    const broken = '```{dot}\n:caption: Broken\ndigraph {\n```\n';
    const { html } = await build(`${broken}\n${figure('title=T')}`, { numbering: true });
    expect(captionsOf(html)).toEqual([`${label('Figure 1')} T`]);
  });
});

test("markdown-it writes a caption's links with its own rule", () => {
  const md = markdownIt().use(inkfence, { cache: false });
  md.renderer.rules.link_open = (tokens, i) => `<a href="${tokens[i].attrGet('href').replace('.md', '.html')}">`;
  expect(captionsOf(md.render(figure('caption="[a](./a.md#x) [b](<./b c.md>)"')))).toEqual([
    '<a href="./a.html#x">a</a> <a href="./b%20c.html">b</a>',
  ]);
});

test("for React, a caption's link is the site's own component", async () => {
  const remarkPlugins = [[remarkInkfence, { cache: false }]];
  const code = String(await compile(figure('id=a caption="See [it](./api.md)"'), { remarkPlugins }));
  expect(code).toMatch(/_components\.a, \{\s*href: "\.\/api\.md"/);
  expect(code).toContain('hidden: true');
});

test('a built page links its captions to pages, and check reports what the build does', () => {
  const { run, read } = cliProject({
    'inkfence.config.json': '{ "numbering": true }',
    'docs/index.md': `[](#pay)\n\n${figure('id=pay caption="See [the API](./api.md)"')}`,
    'docs/api.md': `# API\n\n[](#pay)\n\n${figure('id=a')}\n${figure('id=a')}`,
  });
  const built = run('build docs --out site');
  const html = read('site/index.html');
  expect(linksOf(html)).toEqual(['Figure 1']);
  expect(captionsOf(html)).toEqual([`${label('Figure 1')} See <a href="./api.html">the API</a>`]);
  for (const { stdout, stderr } of [built, run('check docs')])
    expect(stdout + stderr).toMatch(/(?=[^]*api\.md:3:1.*"#pay")[^]*api\.md:9:1.*earlier figure/);
});

test('render takes an id, a caption and a number, and warns of those that it cannot read', async () => {
  const renderer = createRenderer({ cache: false, root: project({}) });
  const render = (meta, more) => renderer.render({ lang: 'dot', source: 'digraph { a }', meta, ...more });
  const { html } = await render('id=a caption="**B**"', { number: 3 });
  expect([idsOf(html), captionsOf(html)]).toEqual([['a'], [`${label('Figure 3')} <strong>B</strong>`]]);
  for (const meta of ['id', 'id="a b"', 'caption', 'caption="Open', 'caption="![a](b.png)"']) {
    const { ok, diagnostics } = await render(meta);
    expect([ok, diagnostics.map(({ ruleId }) => ruleId)], meta).toEqual([true, [`figure/${/\w+/.exec(meta)}`]]);
  }
});
