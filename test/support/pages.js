import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { defineLanguage, findAll, parseSvg } from 'inkfence';
import remarkInkfence from 'inkfence/remark';
import rehypeStringify from 'rehype-stringify';
import remarkFrontmatter from 'remark-frontmatter';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { onTestFinished } from 'vitest';

export const fence = (info, body) => `\`\`\`${info}\n${body}\n\`\`\`\n`;

export const readCase = (name) => readFileSync(new URL(`../../fixtures/cases/${name}.md`, import.meta.url), 'utf8');

/** A folder with these files, removed when the test ends. */
export function project(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'inkfence-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** Runs Markdown through the remark plugin, with no cache unless the options ask for one. */
export function processPage(value, options = {}, path = 'page.md') {
  return unified()
    .use(remarkParse)
    .use(remarkFrontmatter)
    .use(remarkInkfence, { cache: false, onResult() {}, ...options })
    .use(remarkRehype)
    .use(rehypeStringify)
    .process({ value, path });
}

export const toHtml = async (...input) => String(await processPage(...input));

/** A language whose source is the SVG itself, to put any markup through the finishing pass. */
export const rawSvg = defineLanguage({
  name: 'raw',
  version: '1',
  draw: (source) => ({ kind: 'Picture', svg: parseSvg(`<svg viewBox="0 0 300 200">${source}</svg>`) }),
});

/** A result's picture as a tree, without its layout for phones. */
export const pictureOf = ({ figure }) => findAll(figure, ({ name }) => name === 'svg')[0];
