// Reads what a graph says of where its parts go: `layout`, `direction`, and `rows` or `columns`.
import { pathText, type Data } from '../../src/kit/data/index.ts';
import { choiceOption, DiagramError, type DrawContext, type Problem } from '../../src/plugin.ts';
import { unknownId, type Scene } from '../../src/kit/scene/index.ts';
import { LAYOUTS, type Graph } from './schema.ts';

type Placement = Pick<Scene, 'layout' | 'direction' | 'rows' | 'columns'>;

/** A fence's option goes before the source's key. Each key that another overrules is a warning. */
export function readPlacement(
  graph: Graph,
  data: Data,
  ids: ReadonlySet<string>,
  hasLanes: boolean,
  { options, warn }: DrawContext,
): Placement {
  const named = choiceOption(options, 'direction', ['lr', 'tb', 'td', 'rl', 'bt'])?.toUpperCase() ?? graph.direction;
  const direction = (named === 'TD' ? 'TB' : named) as Scene['direction'];
  const layout = choiceOption(options, 'layout', LAYOUTS) ?? graph.layout;
  const given = { lanes: hasLanes, rows: graph.rows?.length, columns: graph.columns?.length, layout };
  const [key, ...others] = (['lanes', 'rows', 'columns', 'layout'] as const).filter((one) => given[one]);
  const ignore = (other: string): void =>
    warn({ message: `${other}: ignored, as this graph has ${key}.`, hint: 'Remove it.', ...data.at([other], 'key') });
  for (const other of others) if (other !== 'layout' || layout !== 'layered') ignore(other);
  if (key !== 'rows' && key !== 'columns') return { layout: hasLanes ? 'lanes' : layout, direction };

  if (direction && (direction === 'LR' || direction === 'RL') === (key === 'rows')) ignore('direction');
  const seen = new Set<string>();
  const problems = graph[key]!.flatMap((row, i) =>
    row.flatMap((id, j): Problem[] => {
      const [path, place] = [pathText([key, i, j]), data.at([key, i, j])];
      if (!ids.has(id)) return [{ ...unknownId(path, 'node', id, ids), ...place }];
      if (seen.has(id)) return [{ message: `${path}: "${id}" is placed twice.`, hint: 'Remove one.', ...place }];
      seen.add(id);
      return [];
    }),
  );
  if (problems.length > 0) throw new DiagramError(...problems);
  return { direction, [key]: graph[key]!.filter((row) => row.length > 0) };
}
