import parseDeclarations from 'inline-style-parser';
import { parseFragment, type DefaultTreeAdapterTypes } from 'parse5';
import { HTML_TAGS } from './html-tags.ts';

export interface Look {
  /** Times the label's font size. */
  scale: number;
  bold?: boolean;
  italic?: boolean;
  code?: boolean;
  decoration?: string;
  /** Up from the baseline, in ems. */
  rise?: number;
  color?: string;
  href?: string;
  left?: boolean;
}

export type Run = { text: string; look: Look } | { image: string; width: number; height: number; look: Look };
/** A paragraph, or a rule across the label. */
export type Block = Run[] | 'rule';

const LOOKS: [tags: string, look: Partial<Look>][] = [
  ['b strong th dt h4 h5 h6', { bold: true }],
  ['h1', { bold: true, scale: 1.5 }],
  ['h2', { bold: true, scale: 1.3 }],
  ['h3', { bold: true, scale: 1.15 }],
  ['i em cite var', { italic: true }],
  ['code kbd pre samp tt', { code: true }],
  ['u ins a mark', { decoration: 'underline' }],
  ['s del strike', { decoration: 'line-through' }],
  ['small', { scale: 0.85 }],
  ['big', { scale: 1.2 }],
  ['sub', { scale: 0.8, rise: -0.25 }],
  ['sup', { scale: 0.8, rise: 0.45 }],
  ['li', { left: true }],
];
const LOOK_OF = new Map(LOOKS.flatMap(([tags, look]) => tags.split(' ').map((tag) => [tag, look] as const)));
const BLOCKS = new Set('blockquote center dd div dt h1 h2 h3 h4 h5 h6 header li p pre section tr'.split(' '));
const KNOWN = new Set([...HTML_TAGS, ...LOOK_OF.keys(), 'br']);
const IMAGE_SIZE = 48;

function declarationsOf(style = ''): Record<string, string> {
  try {
    const items = parseDeclarations(style).filter((item) => item.type === 'declaration');
    return Object.fromEntries(items.map(({ property, value }) => [property.toLowerCase(), value]));
  } catch {
    // A browser passes over a broken style too, and the words remain.
    return {};
  }
}

function scaleOf(size: string | undefined, outer: number, fontSize: number): number {
  const amount = Number.parseFloat(size ?? '');
  if (!(amount > 0)) return outer;
  if (size!.endsWith('%')) return (outer * amount) / 100;
  return size!.endsWith('em') ? outer * amount : amount / fontSize;
}

function lookOf(tag: string, attrs: Record<string, string>, outer: Look, fontSize: number): Look {
  const own = LOOK_OF.get(tag);
  const css = declarationsOf(attrs.style);
  const look = { ...outer, ...own };
  look.scale = Math.min(4, scaleOf(css['font-size'], outer.scale * (own?.scale ?? 1), fontSize));
  look.color = css.color ?? attrs.color ?? outer.color;
  look.decoration = css['text-decoration'] ?? look.decoration;
  if (tag === 'a') look.href = attrs.href;
  if (css['font-weight']) look.bold = /bold|[6-9]00/.test(css['font-weight']);
  if (css['font-style']) look.italic = css['font-style'] !== 'normal';
  if (css['text-align'] ?? attrs.align) look.left = (css['text-align'] ?? attrs.align) === 'left';
  return look;
}

/** Leaves as text what only looks like a tag, such as the end of `List<String>`. */
const escapeUnknownTags = (html: string): string =>
  html
    .replace(/<align=(\w+)>/gi, '<align align="$1">')
    .replace(/<(?=\/?([a-z][\w-]*))/gi, (mark, name: string) => (KNOWN.has(name.toLowerCase()) ? mark : '&lt;'));

/** Reads a label's HTML. */
export function readBlocks(html: string, base: Look, fontSize: number): Block[] {
  const blocks: Block[] = [];
  let runs: Run[] = [];
  const endBlock = (evenIfEmpty = false): void => {
    if (evenIfEmpty || runs.some((run) => !('text' in run) || run.text.trim())) blocks.push(runs);
    runs = [];
  };

  function visit(node: DefaultTreeAdapterTypes.ChildNode, outer: Look): void {
    if ('value' in node) runs.push({ text: node.value, look: outer });
    if (!('tagName' in node)) return;
    const tag = node.tagName;
    const attrs = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    const look = lookOf(tag, attrs, outer, fontSize);
    if (tag === 'br') endBlock(true);
    if (tag === 'hr' || BLOCKS.has(tag)) endBlock();
    if (tag === 'hr') blocks.push('rule');
    if (tag === 'li') runs.push({ text: markerOf(node), look });
    if ((tag === 'td' || tag === 'th') && runs.length > 0) runs.push({ text: ' \u2003', look: outer });
    if (tag === 'img') {
      const [width, height] = [Number.parseFloat(attrs.width ?? ''), Number.parseFloat(attrs.height ?? '')];
      const size = { width: width || height || IMAGE_SIZE, height: height || width || IMAGE_SIZE };
      runs.push({ image: attrs.src ?? '', ...size, look });
    }
    for (const child of node.childNodes) visit(child, look);
    if (BLOCKS.has(tag)) endBlock();
  }

  for (const node of parseFragment(escapeUnknownTags(html)).childNodes) visit(node, base);
  endBlock();
  return blocks;
}

function markerOf(item: DefaultTreeAdapterTypes.Element): string {
  const list = item.parentNode;
  if (list?.nodeName !== 'ol') return '• ';
  return `${list.childNodes.filter(({ nodeName }) => nodeName === 'li').indexOf(item) + 1}. `;
}
