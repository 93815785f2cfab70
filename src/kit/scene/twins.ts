import type { Scene } from './types.ts';

/** A name without what tells replicas apart: `eu-west-1a`, `Zone B`, `worker 2`. */
const stemOf = (label: string): string => label.toLowerCase().replace(/\d+[a-z]?\b|\b[a-z]$/g, '#');

/** For each zone that repeats an earlier one beside it, such as a second region, the id of the first. */
export function twinsOf({ nodes, edges, groups = [] }: Scene): Map<string, string> {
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
