// Sets the HTML of a <foreignObject> as SVG text, which the finishing pass can measure and colour.
import type { MeasureText } from './text-layout.ts';
import { h, textContent, type SvgElement, type SvgNode } from './tree.ts';

export interface HtmlStyle {
  size: number;
  fill: string;
  bold?: boolean;
  italic?: boolean;
  family?: string;
  decoration?: string;
  href?: string;
}

interface Run {
  text: string;
  style: HtmlStyle;
}

interface Paragraph {
  runs: Run[];
  /** Both in ems. */
  indent: number;
  space: number;
}

const HEADINGS = new Map(Object.entries({ h1: 1.8, h2: 1.45, h3: 1.2, h4: 1, h5: 0.9, h6: 0.85 }));
const SPACED = /^(p|h\d|ul|ol|pre|blockquote|table|hr)$/;
const LINE_HEIGHT = 1.35;
const PIECE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^ \p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+ ?| /gu;

function styleOf({ name, attrs }: SvgElement, outer: HtmlStyle): HtmlStyle {
  const size = attrs['font-size']?.endsWith('px') && Number.parseFloat(attrs['font-size']);
  return {
    size: size || outer.size * (HEADINGS.get(name) ?? 1),
    fill: attrs.color ?? outer.fill,
    bold: outer.bold || /^(b|strong|th|h\d)$/.test(name) || /bold|[6-9]00/.test(attrs['font-weight'] ?? ''),
    italic: outer.italic || name === 'i' || name === 'em' || attrs['font-style'] === 'italic',
    family: name === 'code' || name === 'pre' ? 'monospace' : outer.family,
    decoration: name === 'a' || name === 'u' ? 'underline' : /^(s|del)$/.test(name) ? 'line-through' : outer.decoration,
    href: name === 'a' ? attrs.href : outer.href,
  };
}

function paragraphsOf(root: SvgElement, base: HtmlStyle): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let [open, space, marker] = [undefined as Paragraph | undefined, 0, ''];
  const add = (text: string, style: HtmlStyle, indent: number): void => {
    if (!open && /^ *$/.test(text)) return;
    if (!open) paragraphs.push((open = { runs: [], indent, space }));
    open.runs.push({ text: marker + (open.runs.length > 0 ? text : text.replace(/^ /, '')), style });
    [space, marker] = [0, ''];
  };
  const visit = (node: SvgNode, outer: HtmlStyle, indent: number, isPre: boolean): void => {
    if (typeof node === 'string') {
      if (!isPre) return add(node.replace(/[ \t\n]+/g, ' '), outer, indent);
      for (const [i, line] of node.split('\n').entries()) {
        if (i > 0) open = undefined;
        add(line.replaceAll('\t', '  ').replaceAll(' ', '\u00a0'), outer, indent);
      }
      return;
    }
    const { name, attrs, children } = node;
    if (name === 'style' || name === 'script') return;
    const breakLine = (): void => {
      if (SPACED.test(name) && indent === 0) space = 0.6;
      if (SPACED.test(name) || /^(div|li|tr|br)$/.test(name)) open = undefined;
    };
    breakLine();
    const style = styleOf(node, outer);
    if (name === 'img') add(attrs.alt ?? '', style, indent);
    if ((name === 'td' || name === 'th') && open) add(' | ', outer, indent);
    let number = Number(attrs.start) || 1;
    for (const child of children) {
      if (typeof child !== 'string' && child.name === 'li') marker = name === 'ol' ? `${number++}.\u00a0` : '•\u00a0';
      visit(child, style, indent + (/^(ul|ol|blockquote)$/.test(name) ? 0.8 : 0), isPre || name === 'pre');
    }
    breakLine();
  };
  visit(root, base, 0, false);
  return paragraphs;
}

function spanOf(
  { text, style: { size, fill, bold, italic, family, decoration, href } }: Run,
  scale: number,
): SvgElement {
  const font = {
    'font-size': size * scale,
    'font-weight': bold && 700,
    'font-style': italic && 'italic',
    'font-family': family,
  };
  const span = h('tspan', { ...font, fill, 'text-decoration': decoration }, text);
  return href ? h('a', { href }, span) : span;
}

export interface HtmlFrame {
  width: number;
  /** Text that is taller is set a little smaller. */
  height?: number;
  anchor: string;
}

/** One `<text>` for each line, with the block's anchor at x = 0 and its top at y = 0. */
export function setHtml(
  root: SvgElement,
  base: HtmlStyle,
  frame: HtmlFrame,
  measure: MeasureText,
): { lines: SvgElement[]; height: number } {
  const paragraphs = textContent(root).trim() ? paragraphsOf(root, base) : [];
  for (let scale = 1; ; scale -= 0.05) {
    const lines: SvgElement[] = [];
    let y = 0;
    for (const { runs, indent, space } of paragraphs) {
      const x = indent * base.size * scale;
      const rows: Run[][] = [[]];
      let used = x;
      for (const { text, style } of runs) {
        const widthOf = (piece: string): number => measure(piece, { ...style, size: style.size * scale });
        for (const piece of text.match(PIECE) ?? []) {
          if (used > x && piece !== ' ' && used + widthOf(piece.trimEnd()) > frame.width) [used] = [x, rows.push([])];
          const last = rows.at(-1)!.at(-1);
          if (last?.style === style) last.text += piece;
          else rows.at(-1)!.push({ text: piece, style });
          used += widthOf(piece);
        }
      }
      if (y > 0) y += space * base.size * scale;
      for (const row of rows) {
        const size = Math.max(1, ...row.map(({ style }) => style.size * scale));
        const place = { x, y: y + size * (LINE_HEIGHT / 2 + 0.35), 'text-anchor': frame.anchor, 'font-size': size };
        lines.push(
          h(
            'text',
            { ...place, fill: base.fill, stroke: 'none' },
            row.map((run) => spanOf(run, scale)),
          ),
        );
        y += size * LINE_HEIGHT;
      }
    }
    if (y <= (frame.height ?? Infinity) + 2 || scale < 0.76) return { lines, height: y };
  }
}
