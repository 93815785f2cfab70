// Sets labels with HTML that Mermaid does not know as SVG text.
import type { ExtensionPlugin } from 'mermaid';
import { micromark } from 'micromark';
import { layOutHtml, PLAIN } from '../../../src/kit/html.ts';
import { h } from '../../../src/plugin.ts';
import { reserve } from '../insets.ts';
import type { Stage } from '../stage.ts';
import { USES_HTML } from './html-tags.ts';
import { readHtml } from './html-tree.ts';

type Request = Parameters<NonNullable<ExtensionPlugin['label']>['box']>[1];

const BOLD = 1;
const ITALIC = 2;

/** Font Awesome's own markup, `<i class="fa fa-car"></i>`, becomes Mermaid's. */
const withIconMarks = (raw: string): string =>
  raw.replace(/<i class=["']?(fa[bdlrs]?)(?:-(solid|regular|brands))? (fa-[\w-]+)[^<>]*>\s*<\/i>/g, '$1:$3');

function toHtml(text: string, markup: Request['markup']): string {
  const entities = text.replace(/(?<!&)#(?:(\d+)|([a-z]+));/gi, (_all, code, name) =>
    code ? `&#${code};` : `&${name};`,
  );
  const lines = entities.trim().split(/\n|\\n/);
  if (markup === 'plain') return lines.join('<br>');
  // After a word joiner, a line that opens with a tag is still read as Markdown.
  const html = micromark(`\u2060 ${lines.join('<br>')}`, { allowDangerousHtml: true, allowDangerousProtocol: true });
  return html.replace(/^<p>\u2060 ?|<\/p>$/g, '');
}

export const extension = (currentStage: () => Stage): ExtensionPlugin => ({
  id: 'html',
  claims: ['html-labels'],
  label: {
    box(raw, request, { inline }) {
      if (!USES_HTML.test(request.markup === 'markdown' ? raw.replace(/`[^`]*`/g, '') : raw)) return undefined;
      const stage = currentStage();
      const { font, metrics, style = 0 } = request;
      const marked = withIconMarks(raw);
      const { source = marked, boxes = [] } = inline?.extract(marked, font, request.measurer) ?? {};
      const insets = boxes.map((box) => ({ ...box, picture: h('g', { class: String(box.node.attrs?.class) }) }));
      const nodes = readHtml(toHtml(source, request.markup), insets, stage.theme.light['node-border']);
      const base = {
        ...PLAIN,
        size: font.size,
        bold: font.weight >= 600 || (style & BOLD) > 0,
        italic: (style & ITALIC) > 0,
        lineHeight: String(metrics.lineHeight / font.size),
        align: 0.5,
        gap: 0,
        isBalanced: true,
      };
      // The label's colour is known only once Mermaid has painted it.
      const layOut = (fill: string) => layOutHtml(nodes, { ...base, fill }, request.maxWidth, stage.measure);
      const { width, height } = layOut('none');
      const node = reserve(stage, (color) => h('g', {}, layOut(color).draw(0, 0, width, Infinity)));
      return { width, height, baseline: (metrics.lineHeight + metrics.ascent - metrics.descent) / 2, node };
    },
  },
});
