// Empty links, headings and the links of captions, among markdown-it's tokens.
import { citedId, type FigureLabels } from '../../figure/references.ts';
import { mayHaveEmptyLink, type Prose } from '../cite.ts';
import type { CoreState, Token } from './host-types.ts';

const citedAt = (tokens: Token[], i: number): string | undefined =>
  tokens[i]!.type === 'link_open' && tokens[i + 1]?.type === 'link_close'
    ? citedId(tokens[i]!.attrGet('href') ?? '')
    : undefined;

/** `tokens` are blocks whose inline content is not parsed yet. */
export function proseOf(tokens: Token[], { md, env }: CoreState): Prose {
  const prose: Prose = { links: [], headings: [] };
  let line = 1;
  for (const [i, { type, map, content }] of tokens.entries()) {
    if (map) line = map[0] + 1;
    if (type !== 'inline') continue;
    if (tokens[i - 1]?.type === 'heading_open') prose.headings.push(content);
    const children: Token[] = [];
    if (mayHaveEmptyLink(content)) md.inline.parse(content, md, env, children);
    let breaks = 0;
    for (const [at, child] of children.entries()) {
      if (child.type.endsWith('break')) breaks++;
      const id = citedAt(children, at);
      if (id) prose.links.push({ id, line: line + breaks });
    }
  }
  return prose;
}

export function fillLinks({ tokens, Token }: CoreState, labels: FigureLabels): void {
  for (const token of tokens)
    token.children &&= token.children.flatMap((child, i, all) => {
      const id = citedAt(all, i);
      if (!id || !Object.hasOwn(labels, id)) return child;
      return [child, Object.assign(new Token('text', '', 0), { content: labels[id] })];
    });
}

/** Has the host write each link of a figure's caption, as VitePress does to make `api.md` a page's address. */
export function withCaptionLinks(markup: string, links: Record<string, string>[], { md, env }: CoreState): string {
  const start = markup.lastIndexOf('<figcaption>');
  const escaped = (text: string): string => text.replace(/[\\<>&"]/g, '\\$&');
  let next = 0;
  const written = (ours: string): string => {
    const { href = '', title } = links[next++]!;
    const html = md.renderInline(`[.](<${escaped(href)}>${title ? ` "${escaped(title)}"` : ''})`, env);
    return /^<a [^>]*>/.exec(html)?.[0] ?? ours;
  };
  return links.length > 0 ? markup.slice(0, start) + markup.slice(start).replace(/<a [^>]*>/g, written) : markup;
}
