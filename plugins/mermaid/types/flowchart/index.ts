import { flowchart } from '@mermaid-js/diagram-flowchart';
import { findAll, h, hasClass } from '../../../../src/plugin.ts';
import { defineType } from '../../diagram-type.ts';
import { adapt } from './layout.ts';
import { warnOfCutIds, warnOfSwallowedIds } from './links.ts';
import { read } from './read.ts';

export default defineType(flowchart, {
  kind: 'Flowchart',
  config: { flowchart: { minNodeWidth: 40, wrappingWidth: 180, nodeSpacing: 32, rankSpacing: 40, padding: 12 } },
  isPlain: true,
  layout: adapt,
  // Mermaid reads `click` on a subgraph, and draws nothing for it.
  restyle({ svg, model: { links = [], tooltips = [] } }) {
    if (links.length + tooltips.length === 0) return;
    for (const group of findAll(svg, (element) => hasClass(element, 'cluster'))) {
      const href = links.findLast(({ id }) => id === group.attrs['data-id'])?.url;
      const tooltip = tooltips.findLast(([id]) => id === group.attrs['data-id'])?.[1];
      if (tooltip) group.children.unshift(h('title', {}, tooltip));
      if (href) group.children = [h('a', { href }, group.children)];
    }
  },
  read,
  check(rendered) {
    warnOfCutIds(rendered);
    warnOfSwallowedIds(rendered);
  },
  // The style only came before its node or subgraph. A node that nothing else names has the style as its origin.
  isFalseAlarm: ({ code, message }, { vertices, subgraphs }) =>
    code === 'STYLE_UNKNOWN_NODE' &&
    [...vertices, ...subgraphs].some(({ id, ast }) => id === /"(.*)"/.exec(message)?.[1] && !ast.startsWith('style:')),
  wrongArrows: [
    /-{1,2}>>|(?<![-.=])[-=]>|[–—→⟶]+>?/g,
    'Write `-->`, or `-.->` for a dotted line and `==>` for a thick one.',
  ],
  explain(line, column) {
    for (const { 0: node, 1: id, 2: label, index } of line.matchAll(/(?<![\w-])(\w+)\[(?![[(/\\"])([^\]]+)\]/g)) {
      if (column > index && column <= index + node.length && /[(){}"|]/.test(label!) && !label!.includes('[')) {
        return { hint: `Put the label in quotes: \`${id}["${label!.replaceAll('"', '#quot;')}"]\`` };
      }
    }
    return undefined;
  },
});
