import rehypeInkfence from 'inkfence/rehype';
import remarkInkfence from 'inkfence/remark';
import rehypeSanitize, { defaultSchema } from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fence } from '../support/pages.js';

const OPTIONS = { cache: false };
const toHtml = async (...plugins) =>
  String(
    await unified()
      .use([remarkParse, ...plugins, rehypeStringify])
      .process(fence('dot', 'digraph { a -> b }')),
  );

it('warns of a sanitiser after it, and leaves words and no CSS', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  for (const plugins of [
    [[remarkInkfence, OPTIONS], remarkRehype],
    [remarkRehype, [rehypeInkfence, OPTIONS]],
  ]) {
    const html = await toHtml(...plugins, rehypeSanitize);
    expect(html).toContain('a to b.');
    expect(html).not.toContain('.inkfence');
  }
  expect(warn.mock.calls.join()).toContain('list it after rehype-sanitize');
});

it('keeps its CSS after a sanitiser, or before one that allows it', async () => {
  expect(await toHtml(remarkRehype, rehypeSanitize, [rehypeInkfence, OPTIONS])).toMatch(/<style>[^]*<svg/);
  const schema = { ...defaultSchema, tagNames: [...defaultSchema.tagNames, 'style', 'svg'] };
  expect(await toHtml([remarkInkfence, OPTIONS], remarkRehype, [rehypeSanitize, schema])).toMatch(/<style>[^]*<svg/);
});
