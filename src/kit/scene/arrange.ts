// Chooses the layout that suits the column, where the author left that open.
import { laneCells, pathCells, snakeCells, stageCells } from './cells.ts';
import { onGrid } from './grid.ts';
import { roomForTitles } from './groups.ts';
import { layered } from './layered.ts';
import { ranksOf } from './ranks.ts';
import { withShortcuts } from './shortcuts.ts';
import type { Direction, Layout, Scene, Sizes } from './types.ts';

const MAX_TO_LAY_TWICE = 24;

/** The first that fits, or else the narrowest. Each is made only when the ones before it are too wide. */
function firstToFit(column: number, makers: (() => Layout)[]): Layout {
  let best: Layout | undefined;
  for (const make of makers) {
    const layout = make();
    // A little too wide is shown a little smaller, which is better than a tall picture.
    if (layout.width <= column * 1.06) return layout;
    if (!best || layout.width < best.width) best = layout;
  }
  return best!;
}

/** The least width of the layers side by side, and of the fullest layer as a row. */
function minWidths(scene: Scene, sizes: Sizes): { across: number; down: number } {
  const layers = new Map<number, number[]>();
  for (const [id, rank] of ranksOf({ nodes: [...scene.nodes, ...(scene.groups ?? [])], edges: scene.edges }))
    layers.set(rank, [...(layers.get(rank) ?? []), sizes.nodes.get(id)?.width ?? 0]);
  const all = [...layers.values()];
  return {
    across: all.reduce((sum, widths) => sum + Math.max(...widths) + 36, -36),
    down: Math.max(...all.map((widths) => widths.reduce((sum, width) => sum + width + 22, 0))),
  };
}

function zoned(scene: Scene, sizes: Sizes, column: number): Layout {
  const make = (direction: Direction): Layout => {
    const layout = layered(scene, sizes, direction, column);
    if (scene.nodes.length > MAX_TO_LAY_TWICE) return layout;
    const { folded, sides } = roomForTitles(layout);
    if (folded.size + sides.size === 0) return layout;
    return layered(scene, { ...sizes, titles: new Map([...sizes.titles, ...folded]) }, direction, column, sides);
  };
  if (scene.direction) return make(scene.direction);
  const { across, down } = minWidths(scene, sizes);
  // A layout takes time, so one that cannot win is not made.
  if (across > column * 1.1 && across > down * 1.3) return make('TB');
  return firstToFit(column, [() => make('LR'), () => make('TB')]);
}

export function arrange(scene: Scene, sizes: Sizes, column: number): Layout {
  const { layout = 'zones', direction } = scene;
  if (layout === 'zones') return withShortcuts(scene, sizes, zoned(scene, sizes, column));
  const directions: Direction[] = direction ? [direction] : ['LR', 'TB'];
  if (layout === 'lanes')
    return firstToFit(
      column,
      directions.map((way) => () => onGrid(scene, sizes, laneCells(scene), way)),
    );
  if (layout === 'stages') {
    const staged = (way: Direction, perRank: number) => () => onGrid(scene, sizes, stageCells(scene, perRank), way);
    const makersOf = (way: Direction) =>
      way === 'LR' || way === 'RL' ? [staged(way, direction ? 1000 : 8)] : [5, 4, 3].map((count) => staged(way, count));
    return firstToFit(column, directions.flatMap(makersOf));
  }
  const path = pathCells(scene);
  const straight = (way: Direction) => () => onGrid(scene, sizes, path, way);
  const ranks = Math.max(...[...path.of.values()].map(({ rank }) => rank)) + 1;
  // Rows of even length: seven steps make 4 and 3, and not 5 and 2.
  const rowLengths = [...new Set([5, 4, 3, 2].map((max) => Math.ceil(ranks / Math.max(2, Math.ceil(ranks / max)))))];
  const snakes = rowLengths.map((perRow) => () => onGrid(scene, sizes, snakeCells(path, perRow), 'LR'));
  if (layout === 'snake') return firstToFit(column, snakes);
  if (direction) return straight(direction)();
  const forks = [...path.of.values()].filter(({ track }) => track > 0).length;
  return firstToFit(column, [straight('LR'), ...(forks === 0 ? snakes : []), straight('TB'), ...snakes]);
}
