// What the terminal, the report and the comment all say about a comparison.
import { count } from '../project/formats.ts';
import { countOf, latest, type Change, type Comparison } from './compare.ts';
import type { Version } from './versions.ts';

export const capital = (word: string): string => word[0]!.toUpperCase() + word.slice(1);

export const placeOf = ({ file, line }: Version): string => `${file}:${line}`;

export function titleOf(change: Change): string {
  const { caption, lang, result } = latest(change);
  return caption ?? result.diagram?.title ?? change.before?.result.diagram?.title ?? `${capital(lang)} diagram`;
}

/** Such as "2 diagrams changed, 1 added". */
export function headline(comparison: Comparison): string {
  const counts = (['changed', 'added', 'removed'] as const)
    .map((status) => ({ status, number: countOf(comparison, status) }))
    .filter(({ number }) => number > 0);
  const phrases = counts.map(({ status, number }, i) => `${i === 0 ? count(number, 'diagram') : number} ${status}`);
  return phrases.join(', ') || 'No diagram changed';
}

/** What a list of edits cannot say. */
export function noteOn({ before, after, edits }: Change): string | undefined {
  if (after && !after.result.diagram) {
    const limit = after.result.diagnostics.find(({ ruleId }) => ruleId.startsWith('limit/'));
    return `It is ${limit ? `past ${limit.ruleId.replace('/', 's.')}` : 'broken'}, and cannot be drawn.`;
  }
  if (!before || !after || edits.length > 0) return undefined;
  if (!before.result.diagram) return 'It was broken, and can now be drawn.';
  return after.result.diagram!.model.nodes.length > 0
    ? 'The nodes and edges are the same. Their look, order or details differ.'
    : 'This kind of diagram has no nodes and edges to list. Compare the pictures.';
}
