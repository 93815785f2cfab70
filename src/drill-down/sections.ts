// The prose under a chart: as HTML in a page, and as paragraphs of plain text in a picture.
import { PROSE_TAGS, type Chart, type Prose } from '../contract/stack.ts';
import { h, type SvgElement, type SvgNode } from '../svg/tree.ts';

export const SECTION_RULES =
  '.inkfence .inkfence-prose{text-align:start;font-size:.9em;margin:.8em 0 0}.inkfence .inkfence-chart .inkfence-prose>*{margin:.3em 0 0;font-size:1em}' +
  '.inkfence .inkfence-prose pre{overflow-x:auto}';

function htmlOf(prose: Prose): SvgNode {
  if (typeof prose === 'string') return prose;
  const { tag, href = '', children } = prose;
  const isLink = tag === 'a' && /^(https?:\/\/|mailto:)/i.test(href);
  const name = PROSE_TAGS.includes(tag) && (tag !== 'a' || isLink) ? tag : 'span';
  return h(name, { href: isLink && href }, children.map(htmlOf));
}

export const sectionsHtml = (sections: Chart['sections'] = []): SvgElement[] =>
  sections.map(({ title, body }) =>
    h('div', { class: 'inkfence-prose' }, title ? h('p', {}, h('strong', {}, title)) : undefined, body.map(htmlOf)),
  );

function textOf(prose: Prose): string {
  if (typeof prose === 'string') return prose;
  const text = prose.children.map(textOf).join('');
  if (prose.tag === 'li') return `\n• ${text.trim()}\n`;
  return /^(p|pre|br)$/.test(prose.tag) ? `${text}\n` : text;
}

export const sectionsText = (sections: Chart['sections'] = []): string[] =>
  sections
    .flatMap(({ title, body }) => [title ? `${title}:` : '', ...body.map(textOf).join('').split('\n')])
    .filter((line) => line.trim());
