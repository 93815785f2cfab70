import { escapeMarkup } from '../dist/src/svg/serialize.js';

const html = (value) => ({ type: 'html', value });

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
      const fence = (text) => `<span class="fence">\`\`\`${escapeMarkup(text)}</span>`;
      const lines = [fence([node.lang, node.meta].filter(Boolean).join(' ')), escapeMarkup(node.value), fence('')];
      const source = `<pre class="source" tabindex="0"><code>${lines.filter(Boolean).join('\n')}</code></pre>`;
      children.push(html(`<div class="example">${source}<div class="result">`), node, html('</div></div>'));
    }
    tree.children = children;
  };
}
