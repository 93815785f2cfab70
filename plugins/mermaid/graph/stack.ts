// Makes a downward graph narrower by moving some of what stands side by side to a later rank. Unseen edges do that,
// so Mermaid's engine still routes the real ones.
import { lengthOf } from '../../../src/kit/internal.ts';
import { legsOf, type Box } from '../../../src/plugin.ts';
import { ancestry, boxAt, isAcross, lineOf, type Edge, type Engine, type Graph, type Layout } from './model.ts';

const MAX_ROUNDS = 4;
/** Past these, the lines are harder to follow than a scroll box is to use. */
const MAX_LENGTH_GROWTH = 1.6;
const MAX_NEW_CROSSINGS = 2;
const MAX_EDGES = 120;

interface Unit extends Box {
  id: string;
}

function crossingsIn({ edges }: Layout): number {
  const legs = [...edges.values()].flatMap((route) => legsOf(lineOf(route)));
  const [level, upright] = [legs.filter(({ height }) => height < 1), legs.filter(({ width }) => width < 1)];
  const crosses = (a: Box, b: Box): boolean =>
    a.x < b.x - 1 && b.x + 1 < a.x + a.width && b.y < a.y - 1 && a.y + 1 < b.y + b.height;
  return level.reduce((sum, a) => sum + upright.filter((b) => crosses(a, b)).length, 0);
}

const lengthIn = ({ edges }: Layout): number =>
  [...edges.values()].reduce((sum, route) => sum + lengthOf(lineOf(route)), 0);

/** The widest set of a group's members, or of the graph's, that stand side by side. From the left. */
function widestRow(graph: Graph, layout: Layout, parent: string | undefined): Unit[] {
  const units = [...graph.nodes, ...graph.groups].flatMap(({ id, parent: own }): Unit[] => {
    const place = layout.nodes.get(id) ?? layout.groups.get(id);
    return own === parent && place ? [{ id, ...boxAt(place, place) }] : [];
  });
  const widthOf = (row: Unit[]): number => row.reduce((sum, { width }) => sum + width + graph.spacing.node, 0);
  return units
    .map(({ y, height }) =>
      units.filter((other) => other.y < y + height / 2 && y + height / 2 < other.y + other.height),
    )
    .reduce((widest, row) => (widthOf(row) > widthOf(widest) ? row : widest), [])
    .toSorted((a, b) => a.x - b.x);
}

/** Edges that split the widest row, of the graph or else of a group in that row. */
function splitting(graph: Graph, layout: Layout, room: number, parent?: string): Omit<Edge, 'id'>[] {
  const row = widestRow(graph, layout, parent);
  const isGroup = ({ id }: Unit): boolean => layout.groups.has(id);
  const widest = row.filter(isGroup).toSorted((a, b) => b.width - a.width)[0];
  if (widest && (row.length === 1 || widest.width > room * 0.8)) {
    const inner = splitting(graph, layout, room - 24, widest.id);
    if (inner.length > 0) return inner;
  }
  if (row.length < 2 || isAcross(graph.groups.find(({ id }) => id === parent)?.direction ?? 'TB')) return [];

  const above = ancestry(graph);
  const isIn = (id: string, unit: Unit): boolean => id === unit.id || above(id).includes(unit.id);
  const flow = (from: Unit, to: Unit): number =>
    graph.edges.filter(({ source, target }) => isIn(source, from) && isIn(target, to)).length;
  const isLoose = row.every(
    (unit) => !graph.edges.some(({ source, target }) => isIn(source, unit) !== isIn(target, unit)),
  );
  const total = row.reduce((sum, { width }) => sum + width + graph.spacing.node, 0);
  // Loose parts go in reading order. Others take turns, so that the lines to the lower pass between the upper.
  const perRow = Math.ceil(row.length / Math.max(2, Math.ceil(total / room)));
  const pairs = isLoose
    ? row.slice(perRow).map((lower, i) => [row[i]!, lower] as const)
    : row.flatMap((lower, i) => (i % 2 ? [[row[i - 1]!, lower] as const] : []));
  return pairs.map(([a, b]) => {
    const [upper, lower] = flow(b, a) > flow(a, b) ? [b, a] : [a, b];
    return { source: upper.id, target: lower.id, minLen: 1 };
  });
}

export function stacked(given: Graph, plain: Layout, engine: Engine, maxWidth: number): Layout {
  if (given.edges.length > MAX_EDGES) return plain;
  const real = new Set(given.edges.map(({ id }) => id));
  const [maxLength, maxCrossings] = [
    lengthIn(plain) * MAX_LENGTH_GROWTH + 200,
    crossingsIn(plain) * 1.25 + MAX_NEW_CROSSINGS,
  ];
  // A group that lies across is wide because of that.
  const groups = given.groups.map((group) =>
    group.direction && isAcross(group.direction) && plain.groups.get(group.id)!.width > maxWidth && 'isImplied' in group
      ? { ...group, direction: 'TB' as const }
      : group,
  );
  let graph = { ...given, groups };
  let latest = groups.some((group, i) => group !== given.groups[i]) ? engine(graph) : plain;
  let best = latest.width < plain.width ? latest : plain;
  for (let round = 0; round < MAX_ROUNDS && best.width > maxWidth; round++) {
    const unseen = splitting(graph, latest, maxWidth).map((edge, i) => ({ ...edge, id: `unseen ${round} ${i}` }));
    if (unseen.length === 0) break;
    graph = { ...graph, edges: [...graph.edges, ...unseen] };
    const next = engine(graph);
    latest = { ...next, edges: new Map([...next.edges].filter(([id]) => real.has(id))) };
    if (lengthIn(latest) > maxLength || crossingsIn(latest) > maxCrossings) break;
    if (latest.width < best.width * 0.97) best = latest;
  }
  return best;
}
