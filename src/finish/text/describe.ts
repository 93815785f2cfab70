import type { Drawing, DrawingModel } from '../../contract/drawing.ts';
import { filledIn, type DescriptionStrings } from '../../locale/strings.ts';
import type { Label } from '../../svg/survey.ts';

const MAX_LISTED = 30;
const MAX_NAMED = 3;

function sentencesOf({ nodes, edges, groups = [] }: DrawingModel, strings: DescriptionStrings): string[] {
  const names = new Map(groups.map((group) => [group.id, group.label || group.id]));
  for (const { id, label, role } of nodes) names.set(id, label || (role && strings[role]) || id);
  const linked = new Set(edges.flatMap((edge) => [edge.from, edge.to]));
  return [
    ...edges.map(({ from, to, label, directed }) => {
      const ends = { from: names.get(from) ?? from, to: names.get(to) ?? to };
      return filledIn(directed === false ? strings.undirectedEdge : strings.edge, ends) + (label ? `: ${label}` : '');
    }),
    ...nodes.filter((node) => !linked.has(node.id) && node.label).map((node) => node.label),
  ];
}

/** A name and a description from what a drawing shows, for when the author gave none. */
export function describe(
  { kind, model }: Drawing,
  labels: readonly Label[],
  strings: DescriptionStrings,
): { title: string; description: string } {
  const list = (items: string[], separator: string, max: number): string => {
    const rest = items.length > max ? [filledIn(strings.more, { count: items.length - max })] : [];
    return [...items.slice(0, max), ...rest].join(separator);
  };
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
  const sentences = model?.nodes.length ? sentencesOf(model, strings) : shown;
  // A picture must have a name, even where there is no word for it.
  const title =
    [filledIn(strings.diagram, { kind }), list(subjects, ', ', MAX_NAMED)].filter(Boolean).join(': ') || '▦';
  const description = list(sentences, '; ', MAX_LISTED) || filledIn(strings.noLabels, { kind }) || title;
  return { title, description: `${description}.` };
}
