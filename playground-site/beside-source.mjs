import { escapeMarkup } from '../dist/scripts/internals.js';

const html = (value) => ({ type: 'html', value });

/** The playground builds without the optional peers, and says so where a picture would be. */
async function noteOnMissingPeer({ lang, value }, renderer) {
  if (lang !== 'd2') return undefined;
  const missing = (await renderer.check({ lang, source: value })).find(({ ruleId }) => ruleId === 'package/missing');
  return missing && html(`<p>Not drawn in this build. ${escapeMarkup(`${missing.message} ${missing.hint}`)}</p>`);
}

/** A remark plugin that sets each top-level diagram beside the fence it is drawn from, except in a gallery. */
export function besideSource(renderer) {
  return async (tree) => {
    if (tree.children[0]?.value?.includes('layout: gallery')) return;
    const children = [];
    for (const node of tree.children) {
      const isDiagram =
        node.type === 'code' && node.lang && (await renderer.accepts({ lang: node.lang, meta: node.meta ?? '' }));
      if (!isDiagram) {
        children.push(node);
        continue;
      }
      const ticks = '`'.repeat(node.value.includes('```') ? 4 : 3);
      const fence = (text) => `<span class="fence">${ticks}${escapeMarkup(text)}</span>`;
      const lines = [fence([node.lang, node.meta].filter(Boolean).join(' ')), escapeMarkup(node.value), fence('')];
      const source = `<pre class="source" tabindex="0"><code>${lines.filter(Boolean).join('\n')}</code></pre>`;
      const result = (await noteOnMissingPeer(node, renderer)) ?? node;
      children.push(
        html(`<div class="example${node.value ? '' : ' stacked'}">${source}<div class="result">`),
        result,
        html('</div></div>'),
      );
    }
    tree.children = children;
  };
}
