import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';

/** The groups of pages that a folder's README lists, each under its heading. */
export function readContents(folder) {
  const groups = [];
  visit(fromMarkdown(readFileSync(join(folder, 'README.md'))), (node) => {
    if (node.type === 'heading' && node.depth === 2) groups.push({ title: toString(node), pages: [] });
    if (node.type === 'link') groups.at(-1).pages.push({ file: node.url, label: toString(node) });
  });
  return groups;
}
