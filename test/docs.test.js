import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Slugger from 'github-slugger';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { expect, it } from 'vitest';
import { processPage } from './support/pages.js';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

function nodesOf(path, type) {
  const found = [];
  visit(fromMarkdown(readFileSync(path, 'utf8')), type, (node) => void found.push(node));
  return found;
}

it.each(PAGES)('%s has links that lead somewhere', (page) => {
  const isBroken = ({ url }) => {
    const [path, anchor] = url.split('#');
    const target = path ? join(dirname(page), path) : page;
    const slugger = new Slugger();
    return (
      !existsSync(target) ||
      (anchor && !nodesOf(target, 'heading').some((heading) => slugger.slug(toString(heading)) === anchor))
    );
  };
  expect(
    nodesOf(page, 'link')
      .filter(({ url }) => !url.includes(':'))
      .filter(isBroken)
      .map(({ url }) => url),
  ).toEqual([]);
});

it.each(PAGES)('%s has examples that draw', async (page) => {
  const { messages } = await processPage(readFileSync(page, 'utf8'), {}, page);
  expect(messages.map(String)).toEqual([]);
});
