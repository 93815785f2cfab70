// The lines of a grid on one axis. A main line runs through each cell and each gutter, half a cell apart. The border of
// a zone is a line too, with a gutter just inside it.

export type Range = readonly [first: number, last: number];

export interface Lines {
  /** For each line, the half cell that it belongs to. */
  slots: number[];
  kinds: ('main' | 'inner' | 'border')[];
  /** How far along each line is, in half cells. Routes are chosen by this, before anything has a size. */
  distances: number[];
  /** The main line of a cell, or of a place halfway between two. */
  lineOf(cell: number): number;
  /** The two borders of each zone. */
  borders: Map<string, Range>;
}

/** Zones that start or end at the same cell and depth share a border, which lines them up. */
export function linesOf(lastCell: number, zones: Map<string, Range>, parents: Map<string, string | undefined>): Lines {
  const depthAt = (id: string, side: 0 | 1): number => {
    const parent = parents.get(id);
    return parent !== undefined && zones.get(parent)![side] === zones.get(id)![side] ? 1 + depthAt(parent, side) : 0;
  };
  const [opening, closing] = ([0, 1] as const).map((side) => {
    const counts = new Map<number, number>();
    for (const [id, range] of zones)
      counts.set(range[side] * 2, Math.max(counts.get(range[side] * 2) ?? 0, depthAt(id, side) + 1));
    return counts;
  });
  const [slots, kinds, distances]: [number[], Lines['kinds'], number[]] = [[], [], []];
  const mains = new Map<number, number>();
  const add = (slot: number, kind: Lines['kinds'][number]): void => {
    const pair = [kinds.at(-1), kind];
    const step = pair.includes('border') ? 0.15 : pair.includes('inner') ? 0.7 : 1;
    distances.push((distances.at(-1) ?? 0) + step);
    slots.push(slot);
    kinds.push(kind);
  };
  for (let slot = -1; slot <= lastCell * 2 + 1; slot++) {
    for (let i = 0; i < 2 * (opening!.get(slot) ?? 0); i++) add(slot, i % 2 === 0 ? 'border' : 'inner');
    mains.set(slot, slots.length);
    add(slot, 'main');
    for (let i = 0; i < 2 * (closing!.get(slot) ?? 0); i++) add(slot, i % 2 === 0 ? 'inner' : 'border');
  }
  const lineOf = (cell: number): number => mains.get(cell * 2)!;
  const borders = [...zones].map(([id, [first, last]]): [string, Range] => [
    id,
    [
      lineOf(first) - 2 * (opening!.get(first * 2)! - depthAt(id, 0)),
      lineOf(last) + 2 * (closing!.get(last * 2)! - depthAt(id, 1)),
    ],
  ]);
  return { slots, kinds, distances, lineOf, borders: new Map(borders) };
}
