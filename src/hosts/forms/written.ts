import type { Syntax } from './elements.ts';
import { embeds, mayHaveEmbed } from './embeds.ts';
import { colonFences, mayHaveColonFence } from './fences.ts';
import type { FoundBlock } from './found-block.ts';
import type { PageText, Point, Span } from './page-text.ts';

const mayHaveElement = (text: string): boolean => /class(?:Name)?\s*=\s*["']?[\w -]*mermaid|<Mermaid\s/.test(text);

export const mayHaveWrittenForm = (text: string): boolean =>
  mayHaveColonFence(text) || mayHaveElement(text) || mayHaveEmbed(text);

/** The diagrams that are read from a page's text. `syntaxAt` gives nothing for code and front matter. */
export const writtenForms = async (
  page: PageText,
  syntaxAt: (point: Point) => Syntax | undefined,
): Promise<{ block: FoundBlock; span: Span }[]> => [
  ...[...colonFences(page), ...embeds(page)].filter(({ span }) => syntaxAt(span[0]) === 'text'),
  ...(mayHaveElement(page.text) ? (await import('./elements.ts')).mermaidElements(page, syntaxAt) : []),
];
