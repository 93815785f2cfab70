// Cells for rows of nodes and nested zones.
import { blocksOf, type Block, type RowRules } from './blocks.ts';
import { withZones, type Cells } from './cells.ts';
import type { Range } from './lines.ts';
import { tracksOf } from './tracks.ts';
import type { Scene } from './types.ts';

const heightOfRow = (row: Block[]): number => Math.max(...row.map(heightOf));
const heightOf = ({ rows }: Block): number => rows.reduce((sum, row) => sum + heightOfRow(row), 0) || 1;

/** Rows that list every node are the cells themselves, so a zone may run down past nodes that are not in it. */
function listedCells(scene: Scene, listed: readonly string[][]): Cells | undefined {
  const longest = Math.max(...listed.map(({ length }) => length));
  const of = new Map(
    listed.flatMap((row, rank) => row.map((id, i) => [id, { rank, track: i + (longest - row.length) / 2 }] as const)),
  );
  const isWhole = of.size === scene.nodes.length && scene.nodes.every(({ id }) => of.has(id));
  return isWhole && scene.groups?.length ? withZones(scene, { of, zones: new Map(), isLayered: true }) : undefined;
}

export function tableCells(scene: Scene, rules: RowRules = {}): Cells {
  const { listed = [] } = rules;
  const direct = listedCells(scene, listed);
  if (direct) return direct;
  const root = blocksOf(scene, rules);
  const zoneIds = new Set(scene.groups?.map(({ id }) => id));
  const ranks = new Map<string, number>();
  const spans = new Map<string, Range>();
  const stack = ({ rows }: Block, top: number): void => {
    let rank = top;
    for (const row of rows) {
      const height = heightOfRow(row);
      for (const block of row) {
        // Zones side by side are equally tall.
        spans.set(block.id, [rank, rank + height - 1]);
        if (block.rows.length === 0) ranks.set(block.id, rank);
        stack(block, rank);
      }
      rank += height;
    }
  };
  stack(root, 0);
  const tracks = tracksOf(root, ranks, scene.edges, listed.length > 0);

  const cells: Cells = { of: new Map(), zones: new Map(), isLayered: true };
  for (const { id } of scene.nodes) cells.of.set(id, { rank: ranks.get(id)!, track: tracks.get(id)! });
  const rangeOf = (blocks: Block[]): Range => {
    const own = blocks.flatMap(({ leaves }) => leaves.map((id) => tracks.get(id)!));
    return [Math.min(...own), Math.max(...own)];
  };
  const frame = ({ rows }: Block): void => {
    // Zones above each other are equally wide.
    const zoneRows = rows.filter((row) => row.every(({ id }) => zoneIds.has(id)));
    const [left, right] = rangeOf(zoneRows.flat());
    for (const row of rows) {
      // The search for tracks may have changed the order.
      for (const [i, block] of row.toSorted((a, b) => rangeOf([a])[0] - rangeOf([b])[0]).entries()) {
        if (!zoneIds.has(block.id)) continue;
        const [[low, high], fills] = [rangeOf([block]), zoneRows.includes(row)];
        const across: Range = [fills && i === 0 ? left : low, fills && i === row.length - 1 ? right : high];
        cells.zones.set(block.id, { ranks: spans.get(block.id)!, tracks: across });
        frame(block);
      }
    }
  };
  frame(root);
  return cells;
}
