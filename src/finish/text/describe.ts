import type { Drawing, DrawingModel } from '../../contract/drawing.ts';
import type { Label } from '../../svg/survey.ts';

const MAX_LISTED = 30;
const MAX_NAMED = 3;

function list(items: string[], separator: string, max: number): string {
  const rest = items.length - max;
  return items.slice(0, max).join(separator) + (rest > 0 ? `${separator}and ${rest} more` : '');
}

function sentencesOf({ nodes, edges, groups = [] }: DrawingModel): string[] {
  const names = new Map(groups.map((group) => [group.id, group.label || group.id]));
  for (const node of nodes) names.set(node.id, node.label || node.role || node.id);
  const linked = new Set(edges.flatMap((edge) => [edge.from, edge.to]));
  return [
    ...edges.map(({ from, to, label, directed }) => {
      const ends = `${names.get(from) ?? from} ${directed === false ? 'and' : 'to'} ${names.get(to) ?? to}`;
      return label ? `${ends}: ${label}` : ends;
    }),
    ...nodes.filter((node) => !linked.has(node.id) && node.label).map((node) => node.label),
  ];
}

/** A name and a description from what a drawing shows, for when the author gave none. */
export function describe({ kind, model }: Drawing, labels: readonly Label[]): { title: string; description: string } {
  const shown = [
    ...new Set(
      labels.map((label) =>
        label.runs
          .map((run) => run.text)
          .join('')
          .trim(),
      ),
    ),
  ];
  const named = model?.nodes.map((node) => node.label).filter(Boolean) ?? [];
  const subjects = (named.length > 0 ? named : shown).map((name) =>
    name.length > 40 ? `${[...name].slice(0, 39).join('')}…` : name,
  );
  const sentences = model?.nodes.length ? sentencesOf(model) : shown;
  return {
    title: subjects.length > 0 ? `${kind}: ${list(subjects, ', ', MAX_NAMED)}` : kind,
    description: sentences.length > 0 ? `${list(sentences, '; ', MAX_LISTED)}.` : `${kind} with no labels.`,
  };
}
