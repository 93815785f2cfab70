// Links to a figure, as in `[](#checkout)`, and from its caption.
import type { Problem } from '../errors/diagnostics.ts';
import { suggest } from '../errors/nearest.ts';
import { findAll, type SvgElement } from '../svg/tree.ts';

/** What an empty link to each figure of a page reads, by the figure's id. */
export type FigureLabels = Readonly<Record<string, string>>;

/** The id in a link to a place in the same page. */
export function citedId(url: string): string | undefined {
  if (!/^#./.test(url)) return undefined;
  try {
    return decodeURIComponent(url.slice(1));
  } catch {
    // An id with a plain percent sign.
    return url.slice(1);
  }
}

export function captionLinks({ children }: SvgElement): SvgElement[] {
  const last = children.at(-1);
  return typeof last === 'object' && last.name === 'figcaption' ? findAll(last, ({ name }) => name === 'a') : [];
}

export function unknownFigure(id: string, labels: FigureLabels): Problem & { ruleId: string } {
  const ids = Object.keys(labels);
  return {
    ruleId: 'figure/unknown-id',
    message: `The link to "#${id}" has no text, and no figure of this page has that id.`,
    hint: ids.length > 0 ? suggest(id, ids) : `Give the link a text, or a diagram id=${id}.`,
  };
}
