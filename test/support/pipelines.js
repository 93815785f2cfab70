// Each way in which a page reaches inkfence, as a function from Markdown to HTML.
import { evaluate } from '@mdx-js/mdx';
import markdownItInkfence from 'inkfence/markdown-it';
import rehypeInkfence from 'inkfence/rehype';
import remarkInkfence from 'inkfence/remark';
import markdownIt from 'markdown-it';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import * as runtime from 'react/jsx-runtime';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import remarkDirective from 'remark-directive';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';

const RAW = { allowDangerousHtml: true };
const listed = (plugin, options) => (options ? [[plugin, { cache: false, ...options }]] : []);
const pipeline = (before, after) => async (value, options, path) =>
  String(
    await unified()
      .use([remarkParse, remarkGfm, ...before(options), [remarkRehype, RAW], ...after(options), [rehypeStringify, RAW]])
      .process({ value, path }),
  );

/** With no options, inkfence is left out. */
export const PIPELINES = {
  remark: pipeline(
    (options) => listed(remarkInkfence, options),
    () => [],
  ),
  'remark-directive': pipeline(
    (options) => [remarkDirective, ...listed(remarkInkfence, options)],
    () => [],
  ),
  rehype: pipeline(
    () => [],
    (options) => listed(rehypeInkfence, options),
  ),
  'rehype-raw': pipeline(
    () => [],
    (options) => [rehypeRaw, ...listed(rehypeInkfence, options)],
  ),
  'markdown-it': async (text, options, path) =>
    listed(markdownItInkfence, options)
      .reduce((md, plugin) => md.use(...plugin), markdownIt({ html: true }))
      .render(text, { path }),
};

export async function fromMdx(value, options, path) {
  const page = await evaluate({ value, path }, { ...runtime, remarkPlugins: listed(remarkInkfence, options) });
  const components = { Mermaid: () => 'In the browser' };
  return renderToStaticMarkup(createElement(page.default, { components }));
}

/** The page with each figure cut down to its description, in brackets. */
export const outline = (html) =>
  html
    .replace(/<(style|script)[^]*?<\/\1>/g, '')
    .replace(/<figure[^]*?<desc>(.*?)<\/desc>[^]*?<\/figure>/g, '[$1]')
    .replace(/\s+/g, ' ')
    .replace(/ ?([<>[\]]) ?/g, '$1')
    .trim();
