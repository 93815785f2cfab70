import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { cliProject } from '../support/cli.js';
import { fence, project } from '../support/pages.js';
import { fromMdx, outline, PIPELINES } from '../support/pipelines.js';

const FLOW = 'flowchart LR\n  a --> b';
const DRAWN = '[a to b.]';
const prefixed = (text, first, others) => text.replace(/^/gm, (_, at) => (at === 0 ? first : others));

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());
const warnings = () => warn.mock.calls.join('\n');

const FORMS = {
  Quarto: fence('{mermaid}', `%%| label: fig-flow\n${FLOW}`).trim(),
  Pandoc: fence('{ .mermaid #flow format=png }', FLOW).trim(),
  'Pandoc with an id first': fence('{#flow .mermaid}', FLOW).trim(),
  MyST: `:::{mermaid}\n:align: center\n\n${FLOW}\n:::`,
  'Azure DevOps': `::: mermaid\n${FLOW}\n:::`,
  'colons around blank lines, front matter and an indent':
    ':::mermaid\n---\nconfig: {}\n---\nflowchart LR\n\n      a --> b\n:::',
  pre: `<pre class="mermaid">\n${FLOW}\n</pre>`,
  "Pandoc's pre": '<pre class="mermaid"><code>flowchart LR\n  a --&gt; b</code></pre>',
  'div on one line': "<div id='x' class='wide mermaid'>flowchart LR; a --> b</div>",
  'div around blank lines': '<div class="mermaid">\n  flowchart LR\n\n      a --> b\n\n</div>',
};

describe.each(Object.entries(PIPELINES))('%s', (name, toHtml) => {
  const drawn = async (text, options = {}) => outline(await toHtml(text, options, 'page.md'));

  it.each(Object.entries(FORMS))('draws %s, also in a quote, in a list and with CRLF', async (_form, text) => {
    expect(await drawn(`One\n\n${text}\n\nTwo\n`)).toBe(`<p>One</p>${DRAWN}<p>Two</p>`);
    expect(await drawn(`\uFEFFOne\n\n${text}\n`.replaceAll('\n', '\r\n'))).toBe(`<p>One</p>${DRAWN}`);
    expect(await drawn(prefixed(text, '> ', '> '))).toBe(`<blockquote>${DRAWN}</blockquote>`);
    expect(await drawn(prefixed(text, '1. ', '   '))).toBe(`<ol><li>${DRAWN}</li></ol>`);
    expect(warnings()).toBe('');
  });

  it('draws the three of other-fence-syntax.md', async () => {
    expect(await drawn(readFileSync('fixtures/files/other-fence-syntax.md', 'utf8'))).toMatch(
      /<\/p>\[a to b\.\]\[c to d\.\]\[e to f\.\]$/,
    );
  });

  it('keeps what stands right around a block', async () => {
    const colons = FORMS['Azure DevOps'];
    expect(await drawn(`*One*\ntwo\n${colons}\n${colons}\nthree *four*`)).toBe(
      `<p><em>One</em>two</p>${DRAWN}${DRAWN}<p>three<em>four</em></p>`,
    );
    expect(await drawn(`<center>${FORMS['div around blank lines']}</center>`)).toBe(`<center>${DRAWN}</center>`);
    expect(await drawn(`<center>\n${FORMS['div on one line']} and ${FORMS['div on one line']}\n</center>`)).toBe(
      `<center>${DRAWN}and${DRAWN}</center>`,
    );
  });

  it("takes a caption and a file from another tool's options", async () => {
    const root = project({ 'flow.mmd': FLOW });
    const html = await toHtml(fence('{mermaid} flow.mmd', ':caption: The *flow*'), { root }, `${root}/page.md`);
    expect(html).toMatch(/a to b[^]*<figcaption>The \*flow\*</);
    expect(await drawn(fence('{dot}', '//| fig-alt: "Two steps"\ndigraph { a -> b }'))).toBe('[Two steps]');
  });

  // The release drew the element `<pre class="mermaid">` of an HTML tree, and failed for a broken one.
  it.each(Object.entries(FORMS).filter(([form]) => !(name === 'rehype-raw' && /pre/.test(form))))(
    'warns at the line of a broken %s, and leaves it as it was',
    async (form, text) => {
      const page = `# Page\n\n${text.replace(/ b\b/, ' ) b')}\n`;
      const path = `${name}-${form.replace(/\W/g, '')}.md`;
      expect(await toHtml(page, {}, path)).toBe(await toHtml(page));
      expect(warnings()).toMatch(new RegExp(`${path}:${page.split(') b')[0].split('\n').length}:\\d+: warning`));
    },
  );

  it.each([
    `\`\`\`\`md\n${Object.values(FORMS).join('\n\n')}\n\`\`\`\`\n`,
    `Write \`${FORMS['div on one line']}\`.`,
    `<!--\n${FORMS.pre}\n-->`.replace('-->', '---'),
    `::: mermaid\n${FLOW}\n\n::: tip\nNot closed.\n:::`,
    '::: steps\nOne → Two\n:::',
    '<div class="mermaid"></div>\n\n<div class="mermaid-like">flowchart LR; a --> b</div>',
    fence('{python}', 'print(1)') + fence('{mermaid render=false}', FLOW),
  ])('leaves alone what is no diagram: %#', async (page) => {
    expect(await toHtml(page, {})).toBe(await toHtml(page));
    expect(warnings()).toBe('');
  });

  it('draws only the fence that a div wraps', async () => {
    expect(await drawn(`<div class="mermaid">\n\n${fence('mermaid', FLOW)}\n</div>`)).toBe(
      `<div class="mermaid">${DRAWN}</div>`,
    );
  });

  it('follows the option `fences`', async () => {
    const page = Object.values(FORMS).join('\n\n');
    expect(await toHtml(page, { fences: ['dot'] })).toBe(await toHtml(page));
  });
});

describe('in MDX', () => {
  it.each([
    `<Mermaid value="flowchart LR; a --> b" />`,
    `<Mermaid\n  value={\`${FLOW}\`}\n/>`,
    `<Mermaid chart={${JSON.stringify(FLOW)}}></Mermaid>`,
    String.raw`<Mermaid chart="flowchart LR\n  a --> b" />`,
    `<pre className="mermaid">{\`${FLOW}\`}</pre>`,
    `<div className="mermaid">\n${FLOW}\n</div>`,
    FORMS['Azure DevOps'],
  ])('draws %s', async (text) => {
    expect(outline(await fromMdx(`One\n\n${text}\n\nTwo`, {}))).toBe(`<p>One</p>${DRAWN}<p>Two</p>`);
  });

  it.each([
    ['<Mermaid value={`flowchart LR; a --> ${props.b}`} />', 'computed'],
    ['<Mermaid chart={props.chart} />', 'computed'],
    ['<Mermaid {...props.diagram} />', 'computed'],
    ['<Mermaid value="flowchart LR; a --> ) b" />', 'left as it is'],
  ])('warns of %s, and leaves it to its component', async (text, words) => {
    expect(outline(await fromMdx(`One\n\n${text}`, {}, 'page.mdx'))).toBe('<p>One</p>In the browser');
    expect(warnings()).toMatch(new RegExp(`page.mdx:3:\\d+: warning[^]*${words}`));
  });
});

it("reads Vue's bound props in plain Markdown", async () => {
  const toHtml = PIPELINES['markdown-it'];
  expect(outline(await toHtml(`<Mermaid :value="'flowchart LR; a --> b'" />`, {}))).toBe(DRAWN);
  expect(await toHtml('<Mermaid :value="source" />', {})).toBe('<Mermaid :value="source" />');
  expect(warnings()).toContain('computed');
});

it('gives `check` and `build` warnings, and no error', () => {
  const { run } = cliProject({
    'docs/a.md': `${FORMS.pre}\n\n${FORMS.Quarto.replace(' b', ' ) b')}`,
    'docs/b.mdx': '<Mermaid chart={source} />',
  });
  expect(run('check docs')).toMatchObject({ status: 0, stdout: expect.stringContaining('0 errors, 2 warnings') });
  expect(run('build docs --out site')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 diagram (1 cached, 1 warning)'),
  });
});
