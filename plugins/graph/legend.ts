// The key to the colours of nodes.
import type { Theme } from '../../src/plugin.ts';
import { lookOfKind, NODE_KINDS, type LegendEntry, type SceneNode } from '../../src/kit/scene/index.ts';
import { TONES } from '../../src/kit/scene/internal.ts';
import { hueNamed, unmarked } from '../../src/kit/internal.ts';
import type { Graph } from './schema.ts';

const MAX_WITHOUT_KEY = 3;
const MAX_NAMES = 2;

/** `name` is a hue, a tone, a kind of node or a CSS colour. */
function namedEntry(name: string, label: string, theme: Theme): LegendEntry {
  const kind = NODE_KINDS.find((one) => one === name);
  if (kind) return { label, hue: lookOfKind(kind).hue };
  const hue = Object.hasOwn(TONES, name) ? TONES[name as keyof typeof TONES].hue : hueNamed(name, theme);
  return hue ? { label, hue } : { label, fill: name };
}

/** A colour is named by the tones or the kinds that have it, or else by its nodes. */
export function legendOf({ legend, nodes: given }: Graph, nodes: SceneNode[], theme: Theme): LegendEntry[] {
  if (typeof legend === 'object') return Object.entries(legend).map(([name, label]) => namedEntry(name, label, theme));
  const colors = new Map<string, Omit<LegendEntry, 'label'> & { names: Set<string> }>();
  for (const [i, { hue, fill, label, emphasis }] of nodes.entries()) {
    const name = given[i]!.tone ?? given[i]!.kind ?? ((hue ?? fill) && unmarked(label));
    if (!name || emphasis === 'muted') continue;
    const key = fill ?? hue ?? '';
    colors.set(key, { hue, fill, names: (colors.get(key)?.names ?? new Set<string>()).add(name) });
  }
  const hasPlain = !colors.has('') && nodes.some(({ hue, fill }) => !hue && !fill);
  if (!(legend ?? colors.size + Number(hasPlain) > MAX_WITHOUT_KEY)) return [];
  return [...colors.values()].map(({ names, ...look }) => ({
    ...look,
    label: [...names].slice(0, MAX_NAMES).join(', ') + (names.size > MAX_NAMES ? ', …' : ''),
  }));
}
