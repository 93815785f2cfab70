// Chooses the layout that suits the column, where the author left that open.
import { automatic, crossingsOf, firstToFit, LEEWAY } from './automatic.ts';
import { laneCells, stageCells } from './bands.ts';
import { withZones, type Cells } from './cells.ts';
import { isAcross } from './grid-plan.ts';
import { onGrid } from './grid.ts';
import { withNoteCells, withoutNotes } from './notes.ts';
import { pathCells, snakeCells } from './path.ts';
import { tableCells } from './table.ts';
import { hubCells, isHub, treeCells } from './tree.ts';
import type { Direction, Layout, Scene, Sizes, Space } from './types.ts';

/** One way to lay a scene out. */
type Choice = [cells: () => Cells, direction: Direction];

/** A chain of fewer nodes is no taller than a screen. */
const MIN_TO_WIND = 6;
/** Up to this many edges, lanes run the way in which fewer of them cross. */
const MAX_TO_COMPARE = 30;

function isChain({ nodes, edges }: Scene): boolean {
  const [starts, ends] = [new Set(edges.map(({ from }) => from)), new Set(edges.map(({ to }) => to))];
  const isOnce = starts.size === edges.length && ends.size === edges.length;
  return isOnce && edges.length === nodes.length - 1 && new Set([...starts, ...ends]).size === nodes.length;
}

function pathChoices(scene: Scene, winds: boolean): Choice[] {
  const ids = new Set(scene.nodes.map(({ id }) => id));
  const path = pathCells({ ...scene, edges: scene.edges.filter(({ from, to }) => ids.has(from) && ids.has(to)) });
  const straight = (way: Direction): Choice => [() => path, way];
  const ranks = Math.max(...[...path.of.values()].map(({ rank }) => rank)) + 1;
  // Rows of even length: seven steps make 4 and 3, and not 5 and 2.
  const rowLengths = [...new Set([5, 4, 3, 2].map((max) => Math.ceil(ranks / Math.max(2, Math.ceil(ranks / max)))))];
  const snakes = rowLengths.map((perRow): Choice => [() => snakeCells(path, perRow), scene.direction ?? 'LR']);
  if (winds) return snakes;
  if (scene.direction) return [straight(scene.direction)];
  const hasForks = [...path.of.values()].some(({ track }) => track > 0);
  return [straight('LR'), ...(hasForks ? [] : snakes), straight('TB'), ...snakes];
}

function hubChoices(scene: Scene): Choice[] {
  const { direction } = scene;
  const hub = (sides: 1 | 2 | 4, way: Direction): Choice => [() => hubCells(scene, sides), way];
  if (direction) return [hub(2, direction)];
  return [hub(4, 'TB'), hub(2, 'TB'), hub(2, 'LR'), hub(1, 'LR')];
}

/** Empty for a layered layout. */
function choicesOf(scene: Scene, mayTurn: boolean): Choice[] {
  const { layout = 'zones', direction, rows, columns } = scene;
  const directions: Direction[] = direction ? [direction] : ['LR', 'TB'];
  if (layout === 'lanes') return directions.map((way) => [() => laneCells(scene), way]);
  if (layout === 'stages') {
    const countsOf = (way: Direction): number[] => (isAcross(way) ? [direction ? 1000 : 8] : [5, 4, 3]);
    return directions.flatMap((way) => countsOf(way).map((count): Choice => [() => stageCells(scene, count), way]));
  }
  if (rows ?? columns) {
    const cells = tableCells(scene, { listed: rows ?? columns });
    const [own, turned]: Direction[] = rows ? ['TB', 'LR'] : ['LR', 'TB'];
    const first = direction && isAcross(direction) === !rows ? direction : own!;
    return (mayTurn ? [first, turned!] : [first]).map((way) => [() => cells, way]);
  }
  if (layout === 'path') return pathChoices(scene, false);
  if (layout === 'snake') return [...pathChoices(scene, true), ...(mayTurn ? pathChoices(scene, false) : [])];
  if (layout === 'hub') return hubChoices(scene);
  if (layout === 'tree')
    return (direction ? [direction] : (['TB', 'LR'] as const)).map((way) => [() => treeCells(scene), way]);
  if (layout === 'layered' || direction || scene.groups?.length || scene.startsEarly) return [];
  if (scene.nodes.length >= MIN_TO_WIND && isChain(scene)) return pathChoices(scene, false);
  return scene.nodes.length > 0 && isHub(scene) ? hubChoices(scene) : [];
}

export function arrange(scene: Scene, sizes: Sizes, space: Space): Layout {
  const { column, mayTurn = false } = space;
  const plain = withoutNotes(scene);
  const place = (cells: Cells, direction: Direction): Layout =>
    onGrid(scene, sizes, withNoteCells(scene, cells), direction, column * LEEWAY);
  const choices = choicesOf(plain, mayTurn);
  const makers = choices.flatMap(([cellsOf, direction]) => {
    if (!plain.groups?.length) return () => place(cellsOf(), direction);
    const cells = withZones(plain, cellsOf());
    return cells ? () => place(cells, direction) : [];
  });
  if (scene.layout === 'lanes' && scene.edges.length <= MAX_TO_COMPARE) {
    const layouts = makers.map((make) => make()).toSorted((a, b) => crossingsOf(scene, a) - crossingsOf(scene, b));
    return firstToFit(
      column,
      layouts.map((layout) => () => layout),
    );
  }
  if (makers.length > 0) return firstToFit(column, makers);
  return { ...automatic(scene, sizes, space, place), isFallback: choices.length > 0 };
}
