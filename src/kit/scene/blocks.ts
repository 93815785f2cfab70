// Sorts the nodes and zones of a scene into rows: as the author lists them, or else as the edges flow.
import { ancestry, ranksOf } from './ranks.ts';
import type { Scene } from './types.ts';

/** A node, or a zone with rows of its own. */
export interface Block {
  id: string;
  rows: Block[][];
  /** The nodes and the empty zones in it, which each take a cell. */
  leaves: string[];
  /** An earlier zone that it looks like. */
  twin?: Block;
}

type Link = { from: string; to: string };

/** A name without what tells replicas apart: `eu-west-1a`, `Zone B`, `worker 2`. */
const stemOf = (label: string): string => label.toLowerCase().replace(/\d+[a-z]?\b|\b[a-z]$/g, '#');

/** For each zone that repeats an earlier one beside it, such as a second region, the id of the first. */
function twinsOf({ nodes, edges, groups = [] }: Scene): Map<string, string> {
  const firsts = new Map<string, { id: string; inner: string[] }>();
  const twins = new Map<string, string>();
  for (const { id, group } of groups) {
    const own = nodes.filter((node) => node.group === id);
    if (own.length === 0 || groups.some((inner) => inner.group === id)) continue;
    // One numbered node in each zone is as likely a series of steps.
    const key = JSON.stringify([group, own.map(({ label }) => (own.length > 1 ? stemOf(label) : label))]);
    const inner = edges
      .map(({ from, to }) => [from, to].map((end) => own.findIndex((node) => node.id === end)))
      .flatMap((ends) => (ends.includes(-1) ? [] : ends.join()));
    const first = firsts.get(key);
    if (!first) firsts.set(key, { id, inner });
    // A standby may lack some edges of the first, but one with others has another flow.
    else if (inner.every((edge) => first.inner.includes(edge))) twins.set(id, first.id);
  }
  return twins;
}

/** `sinks` says whether a part that has no edge here would rather be in the last row. */
function layersOf(ids: string[], links: Link[], startsEarly: boolean, sinks: (id: string) => boolean): string[][] {
  const ranks = ranksOf({ nodes: ids.map((id) => ({ id })), edges: links });
  const last = Math.max(0, ...ranks.values());
  for (const id of startsEarly ? [] : ids.toSorted((a, b) => ranks.get(b)! - ranks.get(a)!)) {
    const others = links.flatMap(({ from, to }) => (from === id ? to : to === id ? from : []));
    const later = others.map((other) => ranks.get(other)!).filter((rank) => rank > ranks.get(id)!);
    // A part moves down to what it leads to, where that shortens more edges than it stretches.
    if (later.length > others.length / 2) ranks.set(id, Math.min(...later) - 1);
    else if (others.length === 0 && sinks(id)) ranks.set(id, last);
  }
  const rows = Array.from({ length: last + 1 }, (_, rank) => ids.filter((id) => ranks.get(id) === rank));
  return rows.filter((row) => row.length > 0);
}

/** A worker that uses only what is also used from outside its zone goes under that, out of the way of those edges. */
function withSourcesBelow(links: Link[], fedFromOutside: ReadonlySet<string | undefined>): Link[] {
  const isInWay = (id: string): boolean => {
    const own = links.filter(({ from }) => from === id);
    const isSource = !fedFromOutside.has(id) && !links.some(({ to }) => to === id);
    return isSource && own.length > 1 && own.every(({ to }) => fedFromOutside.has(to));
  };
  return links.map((link) => (isInWay(link.from) ? { from: link.to, to: link.from } : link));
}

export const widthOf = ({ rows }: Block): number =>
  Math.max(1, ...rows.map((row) => row.reduce((sum, block) => sum + widthOf(block), 0)));

/** Rows of even length: five blocks make 3 and 2, and not 4 and 1. */
function wrapped(row: Block[], max: number): Block[][] {
  const total = row.reduce((sum, block) => sum + widthOf(block), 0);
  const room = Math.ceil(total / Math.max(1, Math.ceil(total / max)));
  const rows: Block[][] = [];
  let used = Infinity;
  for (const block of row) {
    if (used + widthOf(block) > room) [used] = [0, rows.push([])];
    rows.at(-1)!.push(block);
    used += widthOf(block);
  }
  return rows;
}

export interface RowRules {
  /** The author's rows. What they leave out follows them. */
  listed?: readonly string[][];
  /** The most nodes in any other row. */
  perRow?: number;
  /** A zone of up to this many nodes is one row. */
  flatUpTo?: number;
}

export function blocksOf(scene: Scene, { listed = [], perRow = Infinity, flatUpTo = 0 }: RowRules): Block {
  const { nodes, edges, groups = [], startsEarly = false } = scene;
  const lineage = ancestry(scene);
  const twins = twinsOf(scene);
  const written = [...new Set([...nodes, ...groups].flatMap(({ id }) => lineage(id)))];
  const childrenOf = (parent: string | undefined): string[] => written.filter((id) => lineage(id).at(-2) === parent);
  const zoneIds = new Set(groups.map(({ id }) => id));
  const built = new Map<string, Block>();

  function build(parent: string | undefined, below: ReadonlySet<string>): Block {
    const id = parent ?? '';
    const children = parent === undefined || zoneIds.has(parent) ? childrenOf(parent) : [];
    if (children.length === 0) return { id, rows: [], leaves: [id] };
    const depth = parent === undefined ? 0 : lineage(parent).length;
    const childWith = (inner: string): string | undefined =>
      lineage(inner)[depth - 1] === parent ? lineage(inner)[depth] : undefined;
    const seen = new Set<string | undefined>([undefined]);
    const given = listed
      .map((row) => row.map(childWith).filter((child): child is string => !seen.has(child) && !!seen.add(child)))
      .filter((row) => row.length > 0);

    const twin = given.length === 0 ? built.get(twins.get(id)!) : undefined;
    if (twin) {
      const models = childrenOf(twin.id);
      const rows = twin.rows.map((row) => row.map((model) => build(children[models.indexOf(model.id)]!, below)));
      return { id, rows, leaves: rows.flat().map((block) => block.id), twin };
    }
    const rest = children.filter((child) => !seen.has(child));
    const firstOf = (child = ''): string => (rest.includes(twins.get(child)!) ? twins.get(child)! : child);
    const links = edges
      .map(({ from, to }) => ({ from: firstOf(childWith(from)), to: firstOf(childWith(to)) }))
      .filter(({ from, to }) => from !== to && rest.includes(from) && rest.includes(to));
    const sinks = (child: string): boolean =>
      edges
        .flatMap(({ from, to }) => (childWith(from) === child ? to : childWith(to) === child ? from : []))
        .every((other) => childWith(other) === child || lineage(other).some((outer) => below.has(outer)));
    const firsts = rest.filter((child) => firstOf(child) === child);
    const fedFromOutside = new Set(
      edges.filter(({ from }) => childWith(from) === undefined).map(({ to }) => childWith(to)),
    );
    const flows = scene.prefersWide ? withSourcesBelow(links, fedFromOutside) : links;
    const flowing = layersOf(firsts, flows, startsEarly, sinks).map((row) =>
      rest.filter((child) => row.includes(firstOf(child))),
    );
    const isFlat = parent !== undefined && rest.length <= flatUpTo && !rest.some((child) => zoneIds.has(child));
    const all = [...given, ...(isFlat ? [flowing.flat()] : flowing)];
    const rows = all.flatMap((row, i) => {
      const later = new Set([...below, ...all.slice(i + 1).flat()]);
      const blocks = row.map((child) => built.set(child, build(child, later)).get(child)!);
      return i < given.length ? [blocks] : wrapped(blocks, perRow);
    });
    return { id, rows, leaves: rows.flat().flatMap(({ leaves }) => leaves) };
  }
  return build(undefined, new Set());
}
