// Turns cells into a picture: routes the edges, gives each line of the grid the room that it needs, and places all.
import type { Box, Point } from '../../svg/geometry.ts';
import type { Cells } from './cells.ts';
import { labelSpots, type Spot } from './grid-labels.ts';
import { AXES, otherAxis, planGrid, type Axis, type Plan } from './grid-plan.ts';
import { evenSizes } from './grid-sizes.ts';
import { roomForTitles } from './groups.ts';
import { nudge, type Run } from './nudge.ts';
import { distancesOf, gapsOf, positionsOf, type Distance, type Item } from './spacing.ts';
import { trimmed } from './trim.ts';
import type { Direction, GroupBox, Layout, Scene, Size, Sizes } from './types.ts';

const extent = (size: Size, axis: Axis): number => (axis === 0 ? size.width : size.height);
const MIN_EDGE = 28;

interface Parts {
  scene: Scene;
  sizes: Sizes;
  plan: Plan;
  spots: (Spot | undefined)[];
  /** More room at the left and the right of some zones. */
  sides: Map<string, number>;
}

/** A band across the page has its title at the left, where there is room for that. */
function titlePlace({ sizes, plan: { bandAxis } }: Parts): GroupBox['titleAt'] {
  if (bandAxis === 0) return 'top';
  return bandAxis === 1 && !sizes.isCompact ? 'left' : 'corner';
}

function borderItems(parts: Parts, axis: Axis): Item[] {
  const {
    scene,
    sizes,
    plan: { blocks, bandAxis },
    sides,
  } = parts;
  const outside = bandAxis === undefined ? 5 : 0;
  return (scene.groups ?? []).flatMap(({ id }): Item[] => {
    const [block, title] = [blocks.get(id)!, extent(sizes.titles.get(id)!, axis)];
    const hasTitle = title > 0 && axis === (titlePlace(parts) === 'left' ? 0 : 1);
    const inside = axis === 0 ? (sides.get(id) ?? 0) : 0;
    const [rows, heading] = [block[otherAxis(axis)], hasTitle ? title + (axis === 0 ? 14 : 6) : 0];
    return [
      { kind: 'border', line: block[axis][0], before: outside, after: inside + heading, rows },
      { kind: 'border', line: block[axis][1], before: inside, after: outside, rows },
    ];
  });
}

function itemsOn(parts: Parts, axis: Axis): Item[] {
  const { sizes, plan, spots } = parts;
  const other = otherAxis(axis);
  const nodes = [...sizes.nodes].flatMap(([id, size]) => {
    const [block, half] = [plan.blocks.get(id)!, extent(size, axis) / 2];
    return block[axis].map((line): Item => ({ kind: 'node', line, before: half, after: half, rows: block[other] }));
  });
  const edges = plan.runs
    .flat()
    .filter((run) => run.axis === other)
    .map(({ line, offset, low, high }): Item => {
      const rows = [Math.ceil(low * 2) / 2, Math.floor(high * 2) / 2] as const;
      return { kind: 'edge', line, before: -offset, after: offset, rows };
    });
  const labels = spots.flatMap((spot, i): Item[] => {
    if (!spot) return [];
    const [half, offset] = [extent(sizes.labels[i]!, axis) / 2, spot.run.axis === axis ? 0 : spot.run.offset];
    const row = spot.at[other];
    return [{ kind: 'label', line: spot.at[axis], before: half - offset, after: half + offset, rows: [row, row] }];
  });
  return [...nodes, ...edges, ...labels, ...borderItems(parts, axis)];
}

/** Keeps nodes of neighbouring cells apart in different rows too, so that columns show. */
function columnDistances(items: Item[], slots: number[], gap: number): Distance[] {
  const nodes = items.filter(({ kind }) => kind === 'node');
  const usual = nodes.map(({ after }) => after).toSorted((a, b) => a - b)[nodes.length >> 1]!;
  const lines = new Map(nodes.map(({ line }) => [slots[line]!, line]));
  return [...lines].flatMap(([slot, line]): Distance[] =>
    lines.has(slot + 2) ? [[line, lines.get(slot + 2)!, 2 * usual + gap]] : [],
  );
}

function positionsOn(parts: Parts, axis: Axis, isLayered: boolean): (line: number) => number {
  const { scene, sizes, plan } = parts;
  const { slots } = plan.lines[axis];
  const usual = scene.layout === 'stages' ? 16 : isLayered ? (axis === 0 ? 22 : 14) : 32;
  const gap = axis === plan.flowAxis ? (scene.rankSep ?? (isLayered ? 40 : 36)) : (scene.nodeSep ?? usual);
  const items = itemsOn(parts, axis);
  const isTight = Boolean(sizes.isCompact) && axis === 0;
  const byRow = (isLayered || scene.layout === 'stages') && axis !== plan.flowAxis;
  const halfOf = (id: string): number => (sizes.nodes.has(id) ? extent(sizes.nodes.get(id)!, axis) / 2 : 0);
  const straight = scene.edges.flatMap(({ from, to }, i): Distance[] => {
    const [run, next] = plan.runs[i]!;
    if (next || run!.axis !== axis) return [];
    return [[Math.floor(run!.low), Math.ceil(run!.high), halfOf(from) + halfOf(to) + MIN_EDGE]];
  });
  const titles = (scene.groups ?? []).map(({ id }): Distance => {
    const [first, last] = plan.blocks.get(id)![axis];
    return [first, last, extent(sizes.titles.get(id)!, axis) + (isTight && plan.bandAxis === 0 ? 12 : 24)];
  });
  const gaps = gapsOf(gap, plan.bandAxis === undefined ? 10 : isTight ? 4 : 8, isTight);
  // A gap that the author asks for holds where an edge runs through it too.
  const isAsked = (axis === plan.flowAxis ? scene.rankSep : scene.nodeSep) !== undefined;
  const spaced = items.filter(({ kind }) => isAsked && kind === 'node');
  return positionsOf(slots.length, [
    ...distancesOf(items, gaps, byRow),
    ...distancesOf(spaced, gaps, byRow),
    ...(byRow ? columnDistances(items, slots, gap) : []),
    ...straight,
    ...titles,
  ]);
}

function place(parts: Parts, isLayered: boolean): Layout {
  const { scene, sizes, plan, spots } = parts;
  const positions = AXES.map((axis) => positionsOn(parts, axis, isLayered));
  const boxOf = (id: string, { width, height }: Size = { width: 0, height: 0 }): Box => {
    const [[left, right], [top, bottom]] = AXES.map((axis) => plan.blocks.get(id)![axis].map(positions[axis]!)) as [
      [number, number],
      [number, number],
    ];
    return { x: left - width / 2, y: top - height / 2, width: right - left + width, height: bottom - top + height };
  };
  const nodes = new Map([...sizes.nodes].map(([id, size]) => [id, boxOf(id, size)]));
  const titleAt = titlePlace(parts);
  const groups = new Map(
    scene.groups?.map(({ id }): [string, GroupBox] => [id, { ...boxOf(id), title: sizes.titles.get(id)!, titleAt }]),
  );
  const across = (run: Run): number => positions[1 - run.axis]!(run.line) + run.offset;
  const onRun = (run: Run, along: number): Point => (run.axis === 0 ? [along, across(run)] : [across(run), along]);
  const endOn = (id: string, run: Run, [end, next]: readonly Point[]): Point => {
    const half = sizes.nodes.has(id) ? extent(sizes.nodes.get(id)!, run.axis) / 2 : 0;
    return onRun(run, positions[run.axis]!(end![run.axis]) + (next![run.axis] - end![run.axis]) * half);
  };
  const edges = scene.edges.map(({ from, to }, i) => {
    const [own, stops, spot] = [plan.runs[i]!, plan.routes[i]!, spots[i]];
    const corners = own.slice(1).map((run, j) => onRun(own[j]!, across(run)));
    return {
      points: [endOn(from, own[0]!, stops), ...corners, endOn(to, own.at(-1)!, stops.toReversed())],
      label: spot && onRun(spot.run, positions[spot.run.axis]!(spot.at[spot.run.axis])),
    };
  });
  return trimmed({ width: 0, height: 0, nodes, groups, edges }, sizes);
}

/** Nodes get even widths as far as `column` has room for that. */
export function onGrid(scene: Scene, given: Sizes, cells: Cells, direction: Direction, column = Infinity): Layout {
  const plan = planGrid(scene, cells, direction);
  const spots = labelSpots(plan, given);
  nudge(plan.runs.flat());
  const { isLayered = false } = cells;
  const make = (isEven: boolean): Layout => {
    const sizes = { ...given, nodes: evenSizes(scene, given, plan, isEven) };
    const layout = place({ scene, sizes, plan, spots, sides: new Map() }, isLayered);
    if (plan.bandAxis !== undefined) return layout;
    const { folded, sides } = roomForTitles(layout);
    if (folded.size + sides.size === 0) return layout;
    const titles = new Map([...sizes.titles, ...folded]);
    const roomy = place({ scene, sizes: { ...sizes, titles }, plan, spots, sides }, isLayered);
    // On a phone, an edge may rather pass behind a title than push the picture off the screen.
    return sizes.isCompact && roomy.width > column ? layout : roomy;
  };
  const layout = make(true);
  if (layout.width <= column) return layout;
  const tight = make(false);
  return tight.width < layout.width ? tight : layout;
}
