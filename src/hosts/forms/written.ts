import { mayHaveElement, mermaidElements, type Syntax } from './elements.ts';
import { colonFences, mayHaveColonFence } from './fences.ts';
import type { FoundBlock } from './found-block.ts';
import type { PageText, Point, Span } from './page-text.ts';

export const mayHaveWrittenForm = (text: string): boolean => mayHaveColonFence(text) || mayHaveElement(text);

/** The diagrams that are read from a page's text. `syntaxAt` gives nothing for code and front matter. */
export const writtenForms = (
  page: PageText,
  syntaxAt: (point: Point) => Syntax | undefined,
): { block: FoundBlock; span: Span }[] => [
  ...colonFences(page).filter(({ span }) => syntaxAt(span[0]) === 'text'),
  ...mermaidElements(page, syntaxAt),
];
