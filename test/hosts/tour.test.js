import { describe, expect, test } from 'vitest';
import { fence, project } from '../support/pages.js';
import { fromMdx, outline, PIPELINES } from '../support/pipelines.js';
import { cliProject } from '../support/cli.js';

const FLOW = 'flowchart LR\n  Cart --> Payment';
const LIST = '3. Fill the **Cart**.\n4. `Payment` charges.\n   - a detail\n';
const FIGURE = '[Cart to Payment.]';
const GUIDE =
  `<div class="inkfence-guide">${FIGURE}<ol start="3" class="inkfence-tour">` +
  '<li class="inkfence-item inkfence-item-0" tabindex="0">Fill the<strong>Cart</strong>.</li>' +
  '<li class="inkfence-item inkfence-item-1" tabindex="0"><code>Payment</code>charges.<ul><li>a detail</li></ul></li></ol></div>';
const sorted = (html) => outline(html).replaceAll(/(tabindex="0") (class="[^"]*")/g, '$2 $1');
const numbersOf = (html) => [.../"inkfence-numbers[^]*?<\/g>/.exec(html)[0].matchAll(/>(\d+)</g)].map(([, n]) => n);
const quoted = (text) => text.replace(/^/gm, '> ');

describe.each(Object.entries({ ...PIPELINES, mdx: fromMdx }))('in %s', (_name, toHtml) => {
  test('a tour holds its diagram and the list after it', async () => {
    const html = await toHtml(`${fence('mermaid tour', FLOW)}\n${LIST}\nAfter.`, {}, 'page.mdx');
    expect(sorted(html)).toBe(`${GUIDE}<p>After.</p>`);
    expect(numbersOf(html)).toEqual(['3', '4']);
  });

  test('it works in a quote, and for a linked file', async () => {
    const root = project({ 'flow.mmd': FLOW });
    const inQuote = await toHtml(quoted(`${fence('mermaid tour', FLOW)}\n${LIST}`), { root }, `${root}/page.mdx`);
    expect(sorted(inQuote)).toBe(`<blockquote>${GUIDE}</blockquote>`);
    const included = await toHtml(`${fence('mermaid file=./flow.mmd tour', '')}${LIST}`, { root }, `${root}/page.mdx`);
    expect(sorted(included)).toBe(GUIDE);
  });

  test('a diagram inside an item is drawn too', async () => {
    const inner = fence('mermaid', 'flowchart LR\n  In --> Out').replace(/^/gm, '   ');
    const html = await toHtml(`${fence('mermaid tour', FLOW)}\n1. **Cart**\n\n${inner}`, {}, 'page.mdx');
    expect(sorted(html)).toMatch(/item-0[^]*\[In to Out\.\]<\/li>/);
  });

  test('other lists stay as they are', async () => {
    for (const page of [
      `${fence('mermaid', FLOW)}\n${LIST}`,
      `${fence('mermaid tour', FLOW)}\nWords.\n\n${LIST}`,
      `${fence('mermaid tour', FLOW)}\n- **Cart**\n`,
      `${quoted(fence('mermaid tour', FLOW))}\n\n${LIST}`,
    ])
      expect(outline(await toHtml(page, {}, 'page.mdx'))).not.toContain('inkfence-');
  });
});

test('check reads the list, and names a step that names no part', () => {
  const { run } = cliProject({ 'page.md': `${fence('mermaid tour', FLOW)}\n1. **Cart**\n2. **Paymant**\n` });
  const { stdout, stderr } = run('check page.md');
  expect(stdout + stderr).toMatch(/Step 2 of the tour names "Paymant"[^]*"Payment"/);
  expect(stdout + stderr).not.toContain('no steps');
});
