// Cuts a long sideways layout into rows, as text is broken into lines. Each edge that is cut returns to the next row.
import { unionOf, type Box } from '../../../src/plugin.ts';
import { boxAt, LABEL_KINDS, movedLayout, type Graph, type Layout, type Place, type Route } from './model.ts';

type RoutePoint = Route['points'][number];

const MAX_ROWS = 6;
const MAX_CUT_EDGES = 2;
/** Between a cut and what stands before it, and between the lanes of returning edges. */
const CLEARANCE = 10;
const LANE = 8;
const ROW_GAP = 16;
/** Left of a row, for the last bend and the arrowhead. */
const LEAD_IN = 10;

interface Cut {
  x: number;
  /** The heights at which edges cross it, the lowest first. */
  heights: number[];
}

const crossesAt = (x: number, a: Place, b: Place): boolean => a.x < x !== b.x < x;

function boxesOf(graph: Graph, layout: Layout): Box[] {
  return [
    ...[...layout.nodes.values(), ...layout.groups.values()].map((part) => boxAt(part, part)),
    ...graph.edges.flatMap((edge) =>
      LABEL_KINDS.flatMap((kind) => {
        const [place, size] = [layout.edges.get(edge.id)?.[kind], edge[kind]];
        return place && size ? [boxAt(place, size)] : [];
      }),
    ),
  ];
}

/** Where the layout can be cut through nothing but a few level lines. */
function possibleCuts(boxes: Box[], { edges }: Layout): Cut[] {
  const legs = [...edges.values()].flatMap(({ points }) => points.slice(1).map((b, i) => [points[i]!, b] as const));
  return [...new Set(boxes.map(({ x, width }) => Math.round(x + width) + CLEARANCE / 2 + 0.25))]
    .filter((x) => !boxes.some((box) => box.x - CLEARANCE < x && x < box.x + box.width))
    .flatMap((x) => {
      const crossing = legs.filter(([a, b]) => crossesAt(x, a, b));
      const heights = [...new Set(crossing.map(([a]) => a.y))].toSorted((a, b) => b - a);
      return heights.length <= MAX_CUT_EDGES && crossing.every(([a, b]) => Math.abs(a.y - b.y) < 1)
        ? [{ x, heights }]
        : [];
    })
    .toSorted((a, b) => a.x - b.x);
}

/** The fewest rows that fit, of about equal length. */
function chooseCuts(cuts: Cut[], total: number, room: number): Cut[] | undefined {
  const greedy = (limit: number): Cut[] | undefined => {
    const chosen: Cut[] = [];
    for (let start = 0; total - start > limit; start = chosen.at(-1)!.x) {
      const next = cuts.findLast(({ x }) => x > start && x - start <= limit);
      if (!next || chosen.push(next) >= MAX_ROWS) return undefined;
    }
    return chosen;
  };
  let widest = room;
  // Rows that still scroll are a gain only over a layout that would be an overview.
  while (!greedy(widest) && total > room * 2.1 && widest < total * 0.6) widest *= 1.1;
  const rows = greedy(widest)?.length;
  for (let limit = total / (rows! + 1); limit < widest; limit += 16)
    if (greedy(limit)?.length === rows) return greedy(limit);
  return greedy(widest);
}

export function wound(graph: Graph, layout: Layout, maxWidth: number): Layout {
  if (graph.direction === 'RL') {
    const mirrored = (one: Layout): Layout => movedLayout(one, ({ x, y }) => ({ x: one.width - x, y }));
    return mirrored(wound({ ...graph, direction: 'LR' }, mirrored(layout), maxWidth));
  }
  const boxes = boxesOf(graph, layout);
  const possible = possibleCuts(boxes, layout).filter(({ x }) => x < layout.width - 40);
  const lanesOf = (all: Cut[]): number => Math.max(1, ...all.map(({ heights }) => heights.length)) * LANE;
  // One cut edge is easier to follow than several.
  const cuts = [possible.filter(({ heights }) => heights.length <= 1), possible]
    .map((some) => chooseCuts(some, layout.width, maxWidth - 2 * lanesOf(some) - LEAD_IN - CLEARANCE))
    .find(
      (chosen, i) =>
        chosen &&
        (i > 0 || [...chosen, { x: layout.width }].every(({ x }, j) => x - (chosen[j - 1]?.x ?? 0) < maxWidth - 34)),
    );
  if (!cuts?.length || cuts.filter(({ heights }) => heights.length > 1).length > 1) return layout;

  const rowAt = (x: number): number => cuts.filter((cut) => cut.x < x).length;
  const points = [...layout.edges.values()].flatMap((route) =>
    route.points.map(({ x, y }) => ({ x, y, width: 0, height: 0 })),
  );
  const left = lanesOf(cuts) + LEAD_IN;
  let top = graph.diagramPadding ?? 0;
  const rows = [...cuts, undefined].map((cut, row) => {
    const ends = [cuts[row - 1], cut].flatMap(
      (one) => one?.heights.map((y) => ({ x: one.x, y, width: 0, height: 0 })) ?? [],
    );
    const extent = unionOf([...ends, ...[...boxes, ...points].filter(({ x, width }) => rowAt(x + width / 2) === row)]);
    const shift = { x: left - (cuts[row - 1]?.x ?? 0) + (row === 0 ? ROW_GAP : 0), y: top - extent.y };
    const bottom = top + extent.height;
    top = bottom + 2 * ROW_GAP + Math.max(0, (cut?.heights.length ?? 0) - 1) * LANE;
    return { shift, bottom, right: extent.x + extent.width + shift.x };
  });
  const move = ({ x, y }: Place, row = rowAt(x)): Place => ({ x: x + rows[row]!.shift.x, y: y + rows[row]!.shift.y });

  /** From the end of a row, round and under it, to the start of the next. */
  const returnAt = (row: number, y: number): RoutePoint[] => {
    const { x, heights } = cuts[row]!;
    const lane = heights.findIndex((height) => Math.abs(height - y) < 1);
    const [from, to] = [move({ x, y }, row), move({ x, y }, row + 1)];
    const right = from.x + CLEARANCE + lane * LANE;
    const middle = rows[row]!.bottom + ROW_GAP + lane * LANE;
    const start = to.x - LEAD_IN - (heights.length - 1 - lane) * LANE;
    return [
      { x: right, y: from.y, axis: 'h' },
      { x: right, y: middle, axis: 'v' },
      { x: start, y: middle, axis: 'h' },
      { x: start, y: to.y, axis: 'v' },
    ];
  };
  const moved = movedLayout(layout, (place) => move(place));
  for (const [id, { points: own }] of layout.edges) {
    const route = moved.edges.get(id)!;
    const joined = route.points.flatMap((point, i) => {
      const [before, here] = [own[i - 1] ?? own[i]!, own[i]!];
      const crossed = cuts.flatMap(({ x }, row) => (crossesAt(x, before, here) ? returnAt(row, before.y) : []));
      return [...(before.x > here.x ? crossed.toReversed() : crossed), point];
    });
    if (joined.length > own.length)
      Object.assign(route, { points: joined, curve: 'rounded', radius: route.radius ?? 6 });
  }
  const right = Math.max(
    ...rows.map((row, i) => row.right + (cuts[i] ? CLEARANCE + cuts[i].heights.length * LANE : CLEARANCE / 2)),
  );
  return { ...moved, width: right, height: rows.at(-1)!.bottom + (graph.diagramPadding ?? 0) };
}
