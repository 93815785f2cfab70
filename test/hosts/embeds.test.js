import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { fence, project } from '../support/pages.js';
import { fromMdx, outline, PIPELINES } from '../support/pipelines.js';

const drawing = (text) => JSON.stringify({ elements: [{ type: 'rectangle', text }] });
const FILES = {
  'notes/Near.excalidraw': drawing('Beside'),
  'Excalidraw/Floor plan.excalidraw.md': `# Excalidraw Data\n\n## Drawing\n${fence('json', drawing('Kitchen'))}`,
};

describe.each(Object.entries({ ...PIPELINES, mdx: fromMdx }))('%s', (name, toHtml) => {
  const build = (text) => {
    const root = project(FILES);
    return toHtml(text, { root }, `${root}/notes/page.md`);
  };

  it('draws an embed from beside the page, or from the vault', async () => {
    const html = await build(
      'Look:\n![[Near.excalidraw|A box|200]]\n\n> ![[Floor plan.excalidraw]]\n\n![[Floor plan.excalidraw.md]]\n',
    );
    expect(outline(html)).toMatch(
      /^<p>Look:<\/p>\[A box\]<blockquote>\[[^\]]*Kitchen[^\]]*\]<\/blockquote>\[[^\]]*Kitchen[^\]]*\]$/,
    );
    expect(html).toContain('200px');
  });

  it('leaves code, notes and a missing drawing as they are, and warns of the last', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const text = `${fence('md', '![[Near.excalidraw]]')}\n\`![[Near.excalidraw]]\`\n\n![[A note]]\n\n![[Gone ${name}.excalidraw]]\n`;
    expect(await build(text)).toBe(await toHtml(text, undefined, 'page.md'));
    expect(warn.mock.calls.join()).toContain(`There is no file "Gone ${name}.excalidraw"`);
  });
});
