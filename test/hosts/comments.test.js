import { compile } from '@mdx-js/mdx';
import rehypeInkfence from 'inkfence/rehype';
import remarkInkfence from 'inkfence/remark';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { describe, expect, it } from 'vitest';

const CHART = 'CHART: bar | Minutes | Install: 4';
const RAW = { allowDangerousHtml: true };
const parser = () => unified().use(remarkParse);
const HOSTS = {
  remark: (options) => parser().use(remarkInkfence, options).use(remarkRehype, RAW),
  'rehype, raw nodes': (options) => parser().use(remarkRehype, RAW).use(rehypeInkfence, options),
  'rehype, comment nodes': (options) => parser().use(remarkRehype, RAW).use(rehypeRaw).use(rehypeInkfence, options),
};

describe.each(Object.keys(HOSTS))('%s', (host) => {
  async function run(value) {
    const places = [];
    const onResult = ({ diagnostics }) => places.push(...diagnostics.map(({ line, column }) => `${line}:${column}`));
    const processor = HOSTS[host]({ cache: false, onError: 'show', onResult }).use(rehypeStringify, RAW);
    return { html: String(await processor.process({ value, path: 'page.md' })), places };
  }

  it('draws comments and keeps the markup around them', async () => {
    const { html } = await run(`<div>one\n<!-- ${CHART} -->two<!--${CHART}-->\n</div>\n\nSee <!-- ${CHART} --> here.`);
    expect(html.replace(/<figure[^]*?<\/figure>/g, '@').replace(/<style[^]*?<\/style>|\s/g, '')).toBe(
      '<div>one@two@</div><p>See</p>@<p>here.</p>',
    );
  });

  it('leaves ordinary comments and code alone', async () => {
    const { html } = await run(`<!-- diagram: todo -->\n\n<!-- CHART: bar -->\n\n\`<!-- ${CHART} -->\``);
    expect(html).toContain('<!-- diagram: todo -->');
    expect(html).not.toContain('<figure');
  });

  it('places an error at its line and column', async () => {
    const { places } = await run('# T\n\n<!-- CHART: bar | T | a: x -->\n\n> <!--\n> CHART: bar | T\n>   b: y -->');
    expect(places).toEqual(['3:26', '7:8']);
  });
});

it('draws an MDX comment', async () => {
  const page = await compile(`{/* ${CHART} */}\n\n{/* chart: later */}`, {
    remarkPlugins: [[remarkInkfence, { cache: false }]],
  });
  expect(String(page)).toContain('>Install<');
  expect(String(page)).toContain('chart: later');
});
