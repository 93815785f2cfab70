// The layered layout. A small graph is set in a table, as a person would draw it. ELK takes the large and the tangled.
import { boxesTouch, legsOf } from '../../svg/geometry.ts';
import type { Cells } from './cells.ts';
import { diamondIds } from './diamonds.ts';
import { isAcross } from './grid-plan.ts';
import { roomForTitles } from './groups.ts';
import { layered } from './layered.ts';
import { withoutNotes } from './notes.ts';
import { ranksOf } from './ranks.ts';
import { withShortcuts } from './shortcuts.ts';
import { tableCells } from './table.ts';
import { isTree, treeCells } from './tree.ts';
import type { Direction, Layout, Scene, Sizes, Space } from './types.ts';

/** The height of a wide picture, as a share of its width. */
const WIDE = 0.75;
/** ELK takes long over a scene of more nodes. */
export const MAX_TO_LAY_TWICE = 24;
const MAX_TABLE = { nodes: 18, edges: 26, tree: 60 };
/** A little too wide is shown a little smaller, which is better than a tall picture. */
export const LEEWAY = 1.06;

/** The first that fits, or else the narrowest. Each is made only when the ones before it are too wide. */
export function firstToFit(column: number, makers: (() => Layout)[]): Layout {
  let best: Layout | undefined;
  for (const make of makers) {
    const layout = make();
    if (layout.width <= column * LEEWAY) return layout;
    if (!best || layout.width < best.width) best = layout;
  }
  return best!;
}

/** A layout takes time, so a direction that cannot win is left out. */
function directionsFor(scene: Scene, sizes: Sizes, column: number): Direction[] {
  if (scene.direction) return [scene.direction];
  const layers = new Map<number, number[]>();
  for (const [id, rank] of ranksOf({ nodes: [...scene.nodes, ...(scene.groups ?? [])], edges: scene.edges }))
    layers.set(rank, [...(layers.get(rank) ?? []), sizes.nodes.get(id)?.width ?? 0]);
  const all = [...layers.values()];
  const across = all.reduce((sum, widths) => sum + Math.max(...widths) + 36, -36);
  const down = Math.max(...all.map((widths) => widths.reduce((sum, width) => sum + width + 22, 0)));
  return across > column * 1.1 && across > down * 1.3 ? ['TB'] : ['LR', 'TB'];
}

function byElk(scene: Scene, sizes: Sizes, column: number, directions: Direction[]): Layout {
  const maker = (direction: Direction) => (): Layout => {
    const layout = layered(scene, sizes, direction, column);
    if (scene.nodes.length > MAX_TO_LAY_TWICE) return layout;
    const { folded, sides } = roomForTitles(layout);
    if (folded.size + sides.size === 0) return layout;
    return layered(scene, { ...sizes, titles: new Map([...sizes.titles, ...folded]) }, direction, column, sides);
  };
  return withShortcuts(scene, sizes, firstToFit(column, directions.map(maker)));
}

/** The places where edges cross. Those that fork from one node or join at one do not count. */
export function crossingsOf({ edges }: Scene, layout: Layout): number {
  const places = new Set<string>();
  const legs = layout.edges.map(({ points }) => legsOf(points));
  for (const [i, one] of edges.entries()) {
    for (const [j, other] of edges.entries()) {
      if (one.from === other.from || one.to === other.to) continue;
      for (const across of legs[i]!.filter(({ height }) => height < 0.1))
        for (const down of legs[j]!.filter(({ width }) => width < 0.1))
          if (boxesTouch(across, down, -1)) places.add(`${down.x} ${across.y}`);
    }
  }
  return places.size;
}

export function automatic(
  scene: Scene,
  sizes: Sizes,
  { column, keepsTable }: Space,
  place: (cells: Cells, direction: Direction) => Layout,
): Layout {
  const plain = withoutNotes(scene);
  const { nodes, edges, groups = [] } = plain;
  const directions = directionsFor(plain, sizes, column);
  const isSmall = nodes.length + groups.length / 2 <= MAX_TABLE.nodes && edges.length <= MAX_TABLE.edges;
  const hasTree = groups.length === 0 && nodes.length <= MAX_TABLE.tree && isTree(plain);
  // In a grid, each edge of a diamond needs one of its four corners.
  const isCrowded = [...diamondIds(scene)].some((id) => edges.filter((e) => e.from === id || e.to === id).length > 4);
  if (nodes.length === 0 || isCrowded || !(isSmall || hasTree)) return byElk(scene, sizes, column, directions);

  const fits = ({ width }: Layout): boolean => width <= column * LEEWAY;
  const widest = Math.max(...nodes.map(({ id }) => sizes.nodes.get(id)!.width));
  const perRow = Math.max(1, Math.floor((column * LEEWAY - (groups.length > 0 ? 20 : 0)) / (widest + 16)));
  // With no edges there is no flow, and nodes read as a list does.
  if (edges.length === 0 && !isAcross(scene.direction)) return place(tableCells(plain, { perRow }), directions.at(-1)!);
  const cells = hasTree ? treeCells(plain) : tableCells(plain);
  const table = firstToFit(
    column,
    directions.map((direction) => () => place(cells, direction)),
  );
  const isClear = (layout: Layout, allowed = 0): boolean =>
    crossingsOf(scene, layout) <= allowed + Math.floor(edges.length / 6);
  const mayFlatten = scene.prefersWide && !scene.direction && groups.length > 0 && perRow > 2;
  if (mayFlatten && (table.height > table.width * WIDE || !fits(table))) {
    const flat = place(tableCells(plain, { flatUpTo: perRow }), 'TB');
    if (
      fits(flat) &&
      flat.height < Math.min(flat.width, fits(table) ? table.height : Infinity) &&
      isClear(flat, crossingsOf(scene, table) + 1)
    )
      return flat;
  }
  if ((fits(table) || keepsTable) && isClear(table)) return table;
  const elk = byElk(scene, sizes, column, directions);
  const known = crossingsOf(scene, elk);
  if (fits(elk)) return fits(table) && isClear(table, known) ? table : elk;
  const mayWrap = isSmall && !fits(table) && !scene.startsEarly && !isAcross(directions.at(-1));
  const wrapped = mayWrap && place(tableCells(plain, { perRow: Math.max(2, perRow) }), directions.at(-1)!);
  if (wrapped && fits(wrapped) && isClear(wrapped, known)) return wrapped;
  return table.width <= elk.width * 1.1 && isClear(table, known) ? table : elk;
}
