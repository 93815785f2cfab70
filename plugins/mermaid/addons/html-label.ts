// Sets labels with HTML that Mermaid does not know as SVG text.
import type { ExtensionPlugin } from 'mermaid';
import { micromark } from 'micromark';
import { h, type SvgElement } from '../../../src/plugin.ts';
import { reserve } from '../insets.ts';
import type { Stage } from '../stage.ts';
import { readBlocks, type Block, type Look, type Run } from './html-blocks.ts';
import { USES_HTML } from './html-tags.ts';

type Provider = NonNullable<ExtensionPlugin['label']>;
type Request = Parameters<Provider['box']>[1];
type Box = NonNullable<ReturnType<Provider['box']>>;

interface Piece {
  look: Look;
  width: number;
  above: number;
  below: number;
  /** Words, or else a picture to draw with its top left corner at the origin. */
  text?: string;
  picture?: SvgElement;
}
type Line = Piece[] | 'rule';

const MONO = 'ui-monospace, Menlo, Consolas, monospace';
const RULE_HEIGHT = 9;
/** Mermaid marks the place of each icon and formula with a character from here on. */
const FIRST_MARK = 0xfdd0;
const BOLD = 1;
const ITALIC = 2;

const isSpace = (piece: Piece | undefined) => piece?.text === ' ';
const widthOf = (line: Line) => (line === 'rule' ? 0 : line.reduce((sum, { width }) => sum + width, 0));

function piecesOf(run: Run, boxes: readonly Box[], { font, metrics }: Request, { measure }: Stage): Piece[] {
  const { look } = run;
  if ('image' in run) {
    const { image, width, height } = run;
    return [{ look, width, above: height, below: 2, picture: h('image', { href: image, width, height }) }];
  }
  const style = { size: font.size * look.scale, bold: look.bold, family: look.code ? MONO : font.family };
  const above = (metrics.lineHeight + metrics.ascent - metrics.descent) / 2;
  const heights = { above: above * look.scale, below: (metrics.lineHeight - above) * look.scale };
  const words = run.text.replace(/[ \t\n]+/g, ' ').split(/( |[\ufdd0-\ufdef])/);
  return words.filter(Boolean).map((text) => {
    const box = boxes[text.charCodeAt(0) - FIRST_MARK];
    if (!box) return { look, text, width: measure(text, style), ...heights };
    const picture = h('g', { class: String(box.node.attrs?.class) });
    return { look, picture, width: box.width, above: box.baseline, below: box.height - box.baseline };
  });
}

function wrap(block: Block, boxes: readonly Box[], request: Request, stage: Stage): Line[] {
  if (block === 'rule') return [block];
  const lines: Piece[][] = [[]];
  for (const piece of block.flatMap((run) => piecesOf(run, boxes, request, stage))) {
    const line = lines.at(-1)!;
    if (isSpace(piece) && (line.length === 0 || isSpace(line.at(-1)))) continue;
    line.push(piece);
    const space = line.findLastIndex(isSpace);
    if (!isSpace(piece) && space > 0 && widthOf(line) > request.maxWidth) lines.push(line.splice(space + 1));
  }
  return lines.map((line) => (isSpace(line.at(-1)) ? line.slice(0, -1) : line));
}

function extentOf(line: Line, { metrics }: Request): { above: number; below: number } {
  if (line === 'rule') return { above: RULE_HEIGHT / 2, below: RULE_HEIGHT / 2 };
  if (line.length === 0) return { above: metrics.lineHeight, below: 0 };
  return { above: Math.max(...line.map(({ above }) => above)), below: Math.max(...line.map(({ below }) => below)) };
}

function span(text: string, look: Look, size: number, place?: { x: number; y: number }): SvgElement {
  const attrs = {
    ...place,
    fill: look.color,
    'font-size': look.scale !== 1 && size * look.scale,
    'font-weight': look.bold && 'bold',
    'font-style': look.italic && 'italic',
    'font-family': look.code && MONO,
    'text-decoration': look.decoration,
    'baseline-shift': look.rise !== undefined && look.rise * size * look.scale,
  };
  const tspan = h('tspan', attrs, text);
  return look.href ? h('a', { href: look.href }, tspan) : tspan;
}

function draw(lines: Line[], width: number, request: Request, color: string, stroke: string): SvgElement {
  const { size } = request.font;
  const text = h('text', { fill: color, 'font-size': size, 'text-anchor': 'start' });
  const label = h('g', {}, text);
  let top = 0;
  for (const line of lines) {
    const { above, below } = extentOf(line, request);
    const y = top + above;
    top = y + below;
    if (line === 'rule') {
      label.children.push(h('line', { x2: width, y1: y, y2: y, stroke, 'stroke-width': 1 }));
      continue;
    }
    let x = line[0]?.look.left ? 0 : (width - widthOf(line)) / 2;
    for (const [index, piece] of line.entries()) {
      const before = line[index - 1];
      if (piece.picture) {
        const transform = `translate(${x.toFixed(2)} ${(y - piece.above).toFixed(2)})`;
        label.children.push(h('g', { transform, color: piece.look.color }, structuredClone(piece.picture)));
      } else if (before?.text && before.look === piece.look) {
        const last = text.children.at(-1) as SvgElement;
        (last.name === 'a' ? (last.children[0] as SvgElement) : last).children[0] += piece.text!;
      } else text.children.push(span(piece.text!, piece.look, size, before?.text ? undefined : { x, y }));
      x += piece.width;
    }
  }
  return label;
}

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
      const { font, style = 0 } = request;
      const marked = withIconMarks(raw);
      const { source = marked, boxes = [] } = inline?.extract(marked, font, request.measurer) ?? {};
      const base = { scale: 1, bold: font.weight >= 600 || (style & BOLD) > 0, italic: (style & ITALIC) > 0 };
      const blocks = readBlocks(toHtml(source, request.markup), base, font.size);
      const lines = blocks.flatMap((block) => wrap(block, boxes, request, stage));
      const extents = lines.map((line) => extentOf(line, request));
      const width = Math.max(0, ...lines.map(widthOf));
      const height = extents.reduce((sum, { above, below }) => sum + above + below, 0);
      const node = reserve(stage, (color) => draw(lines, width, request, color, stage.theme.light['node-border']));
      return { width, height, baseline: extents[0]?.above ?? 0, node };
    },
  },
});
