// Whether a list of edits accounts for a change. No model holds all that a source can say, so this is tried out: each
// changed word or line is undone by itself. If that changes the picture and gives no edit, the list has missed it.
import { isDeepStrictEqual } from 'node:util';
import type { Renderer } from '../../api.ts';
import { editsBetween, type Edit } from './edits.ts';
import type { Part } from './match.ts';
import { changedFiles } from './source-diff.ts';
import { textChanges, type TextChange, type TextChanges } from './text-changes.ts';
import { drawInstead, type Version } from './versions.ts';

/** A line of a source, as its file counts. */
export interface SourceLine {
  line: number;
  isRemoved: boolean;
}

export type Coverage =
  | { is: 'whole' }
  /** With the lines that the list misses, where they are known. */
  | { is: 'partial'; lines: SourceLine[] }
  | { is: 'unknown'; because: 'confidential' | 'size' | 'files' };

/** Each costs a drawing. */
const MAX_TRIALS = 60;

/** `unrelated`: it takes away only parts that the real change did not add, so another change stands in for it. */
type Outcome = 'unseen' | 'listed' | 'missed' | 'unrelated' | 'broken';

const keyOf = ({ label, line }: Part): string => `${line} ${label}`;

async function missedChanges(
  text: TextChanges,
  after: Version,
  edits: Edit[],
  renderer: Renderer,
): Promise<TextChange[]> {
  const draw = (undone: TextChange[]): ReturnType<typeof drawInstead> =>
    drawInstead(after, text.without(undone), renderer);
  const current = await draw([]);
  const marked = new Set(edits.flatMap((edit) => edit.after.map(keyOf)));
  const outcomeOf = async (undone: TextChange[]): Promise<Outcome> => {
    const other = await draw(undone);
    if (!other || !current) return 'broken';
    if (other.picture === current.picture) return 'unseen';
    const found = editsBetween(other, current);
    if (found.length === 0) return 'missed';
    return found.every((edit) => edit.kind === 'added' && !marked.has(keyOf(edit.after[0]!))) ? 'unrelated' : 'listed';
  };
  const outcomes = await Promise.all(text.changes.map((change) => outcomeOf([change])));
  const those = (outcome: Outcome): TextChange[] => text.changes.filter((_, i) => outcomes[i] === outcome);
  const missed = those('missed');
  for (const change of those('unrelated'))
    if ((await outcomeOf([change, ...those('unseen')])) === 'missed') missed.push(change);

  // Some changes need each other, such as a block's two ends, or a node and the edges to it.
  const needed = those('broken');
  const [oldLines, lines] = (['before', 'after'] as const).map(
    (side) => new Set(edits.flatMap((edit) => edit[side].map(({ line }) => line))),
  );
  const listed = text.changes.filter(({ line, oldLine }) => (oldLine ? oldLines!.has(oldLine) : lines!.has(line)));
  const unsettled = needed.filter((change) => !listed.some(({ run }) => run === change.run));
  if (unsettled.length === 0) return missed;
  const together = await outcomeOf(needed);
  const runs = text.changes.filter(({ run }) => needed.some((change) => change.run === run));
  const outcome = together === 'broken' ? await outcomeOf(runs) : together;
  return outcome === 'missed' || outcome === 'broken' ? [...missed, ...unsettled] : missed;
}

export async function coverageOf(
  before: Version,
  after: Version,
  edits: Edit[],
  renderer: Renderer,
): Promise<Coverage> {
  const orNothingListed = (coverage: Coverage): Coverage =>
    edits.length > 0 ? coverage : { is: 'partial', lines: [] };
  if (!before.source || !after.source) return orNothingListed({ is: 'unknown', because: 'confidential' });
  const text = textChanges(before.source.text, after.source.text);
  if (!text || text.changes.length > MAX_TRIALS) return orNothingListed({ is: 'unknown', because: 'size' });

  const hasChangedFiles = changedFiles(before, after).length > 0;
  // With one change and no other cause, whatever is listed comes from it.
  const isPlain =
    text.changes.length === 1 &&
    edits.length > 0 &&
    !hasChangedFiles &&
    isDeepStrictEqual(before.options, after.options);
  const missed = isPlain || text.changes.length === 0 ? [] : await missedChanges(text, after, edits, renderer);
  if (missed.length === 0)
    return orNothingListed(hasChangedFiles ? { is: 'unknown', because: 'files' } : { is: 'whole' });
  const [oldStart, start] = [before.source.firstLine - 1, after.source.firstLine - 1];
  const places = missed.map(({ line, oldLine }): SourceLine => ({
    line: oldLine ? oldLine + oldStart : line + start,
    isRemoved: oldLine !== undefined,
  }));
  return { is: 'partial', lines: places.toSorted((a, b) => a.line - b.line) };
}
