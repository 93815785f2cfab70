// How untidy a placement is, judged without routing its edges. Nodes are numbers, and tracks are in half cells.

export type Link = readonly [number, number];

const COST = {
  bend: 1.5,
  length: 0.25,
  squaredLength: 0.1,
  chain: 2,
  detour: 2.6,
  crossing: 5,
  lopsided: 1.6,
  unlikeTwin: 6,
  reordering: 3.5,
  width: 1.1,
};

/** Gives a function of the tracks, and of how many neighbours are out of the order written. */
export function trackCost(
  ranks: number[],
  given: Link[],
  twins: number[][][],
  minWidth: number,
  isWidthFixed: boolean,
): (tracks: number[], reorderings: number) => number {
  const links = given.map(([a, b]): Link => (ranks[a]! <= ranks[b]! ? [a, b] : [b, a]));
  const [below, above] = ([0, 1] as const).map((end) =>
    ranks.map((rank, node) =>
      links.flatMap((link) => (link[end] === node && ranks[link[1 - end]!] !== rank ? link[1 - end]! : [])),
    ),
  ) as [number[][], number[][]];
  const forks = [...below.entries(), ...above.entries()].filter(
    ([, ends]) => ends.length > 1 && ends.every((end) => ranks[end] === ranks[ends[0]!]),
  );
  // A node with no other edge belongs right under its owner, as a volume does under its database.
  const isLeaf = (node: number): boolean => above[node]!.length === 1 && below[node]!.length === 0;
  const isOnlyLeaf = (from: number, to: number): boolean =>
    isLeaf(to) && below[from]!.filter(isLeaf).length === 1 && below[from]!.length === 2;
  const spans = links.map(([from, to]) => ({
    from,
    to,
    weight: (below[from]!.length === 1 && above[to]!.length === 1) || isOnlyLeaf(from, to) ? COST.chain : 1,
    between: [...ranks.keys()].filter((node) =>
      ranks[from] === ranks[to]
        ? ranks[node] === ranks[from]
        : ranks[from]! < ranks[node]! && ranks[node]! < ranks[to]!,
    ),
  }));
  const mayCross = links.flatMap((one, i) =>
    links
      .slice(0, i)
      .filter(([from, to]) => !one.includes(from) && !one.includes(to))
      .filter(([from, to]) => ranks[from]! < ranks[one[1]]! && ranks[one[0]]! < ranks[to]!)
      .map((other) => [...one, ...other] as const),
  );
  return (tracks, reorderings) => {
    const excess = Math.max(...tracks) - Math.min(...tracks) - minWidth;
    if (isWidthFixed && excess > 0) return Infinity;
    let sum = reorderings * COST.reordering + excess * COST.width;
    for (const { from, to, weight, between } of spans) {
      const [start, end] = [tracks[from]!, tracks[to]!];
      const apart = Math.abs(start - end);
      const isBlocked = (track: number): boolean => between.some((node) => Math.abs(tracks[node]! - track) < 1);
      const isDetour =
        ranks[from] === ranks[to]
          ? between.some((node) => (tracks[node]! - start) * (tracks[node]! - end) < 0)
          : isBlocked(start) && isBlocked(end);
      if (apart > 0) sum += weight * (COST.bend + apart * COST.length + apart * apart * COST.squaredLength);
      if (isDetour) sum += COST.detour;
      if (ranks[from] === ranks[to] && start > end) sum += COST.reordering;
    }
    for (const [node, ends] of forks) {
      const places = ends.map((end) => tracks[end]!);
      sum += Math.min(2, Math.abs(tracks[node]! - (Math.min(...places) + Math.max(...places)) / 2)) * COST.lopsided;
    }
    const side = (a: number, b: number, c: number): number =>
      (tracks[b]! - tracks[a]!) * (ranks[c]! - ranks[a]!) - (ranks[b]! - ranks[a]!) * (tracks[c]! - tracks[a]!);
    for (const [a, b, c, d] of mayCross)
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) sum += COST.crossing;
    for (const [model, copy] of twins) {
      const apart = tracks[copy![0]!]! - tracks[model![0]!]!;
      sum += copy!.filter((node, i) => tracks[node]! - tracks[model![i]!]! !== apart).length * COST.unlikeTwin;
    }
    return sum;
  };
}
