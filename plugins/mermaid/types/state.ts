import { state } from '@mermaid-js/diagram-state';
import { defineType, type AdapterOf, type LayoutOf, type ModelOf, type Rendered } from '../diagram-type.ts';
import { dividersOf } from '../graph/dividers.ts';
import { boxAt, crossedGroups } from '../graph/model.ts';
import { shapedType } from '../graph/shapes.ts';
import { sharedAdapter } from '../graph/shared-layout.ts';
import { edge, given, item, part, roleOf, stylesBy, words } from '../parts.ts';
import { warnAt } from '../stage.ts';
import { nodesOf } from '../syntax.ts';

/** In px: the title of a composite state has a line under it. */
const TITLE_RULE = 8;

const layOutStates: AdapterOf<typeof state> = sharedAdapter({
  section: 'state',
  wrapsNodes: true,
  ...shapedType<LayoutOf<typeof state>>((laid) => laid.state!),
  edgeAt({ state: prepared }, i) {
    const { note, source, target } = prepared!.edges[i]!;
    if (!note) return { style: 'transition' };
    const isLeft = prepared!.nodes.some(({ id, shape }) => id === source && shape === 'note' && id !== target);
    return { noteSide: isLeft ? 'left' : 'right', isReversed: isLeft, isWeak: true, ends: [undefined, undefined] };
  },
  groupsOf({ state: prepared }, graph) {
    const crossed = crossedGroups(graph);
    return prepared!.groups.map(({ id, state: own }) => {
      // Mermaid gives every composite a direction, whether the author wrote one or not.
      const isImplied = !own?.dir;
      return {
        headroom: TITLE_RULE,
        isDirectionImplied: isImplied,
        ...(isImplied && crossed.has(id) && { direction: undefined }),
      };
    });
  },
});

/** Gives dividers to each composite whose regions Mermaid has left without any. */
function withDividers(laid: LayoutOf<typeof state>): LayoutOf<typeof state> {
  const { dividers = [], groups, state: prepared } = laid;
  const boxOf = (id: string) => boxAt(groups.get(id)!, groups.get(id)!);
  const added = prepared!.graph.groups.flatMap(({ id: composite, padding, title }) => {
    const regions = prepared!.regions.get(composite);
    if (!regions || dividers.some((divider) => divider.composite === composite)) return [];
    const [frame, head] = [boxOf(composite), padding.top + (title?.height ?? 0)];
    const body = { ...frame, y: frame.y + head, height: frame.height - head };
    return dividersOf(regions.map(boxOf), body).map((divider) => ({ ...divider, composite }));
  });
  return { ...laid, dividers: [...dividers, ...added] };
}

/** A state belongs to the last composite that names it. Being named in one around that is no surprise. */
function warnOfMovedStates(rendered: Rendered<ModelOf<typeof state>>): void {
  const titleOf = (id?: string) => words(rendered.model.states.find((one) => one.id === id)?.descriptions[0] ?? id);
  const mentions = nodesOf(rendered.parse.ast).flatMap(({ type, name, range, ancestors }) => {
    const homes = ancestors.flatMap((outer) => (outer.type === 'Composite' ? outer.name! : []));
    return (type === 'State' || type === 'Composite') && name !== '[*]' && homes.length > 0
      ? { name, range, homes }
      : [];
  });
  for (const { id } of rendered.model.states) {
    const own = mentions.filter(({ name }) => name === id);
    const left = own.find(({ homes }) => !own.at(-1)!.homes.includes(homes[0]!));
    if (!left) continue;
    const { homes, range } = own.at(-1)!;
    const [first, last] = [titleOf(left.homes[0]), titleOf(homes[0])];
    const message = `"${titleOf(id)}" is named in "${first}" and in "${last}", and is drawn in "${last}" alone.`;
    const hint = 'Write a transition between composites outside of both. For two states, use two ids.';
    warnAt(rendered, { ruleId: 'mermaid/state-moved', message, hint }, range);
  }
}

export default defineType(state, {
  kind: 'State diagram',
  config: { state: { minNodeWidth: 48, wrappingWidth: 180 } },
  isPlain: true,
  layout: (model, context, layOut) => withDividers(layOutStates(model, context, layOut)),
  read({ states, regions, transitions, notes, classes, links }) {
    const composites = new Map(regions.map((region) => [region.id, region.parent]));
    const stylesOf = stylesBy(classes);
    const placed = (one: (typeof states)[number]) => ({
      ...part(one, one.id, composites.get(one.parent!) ?? one.parent),
      link: links.find(({ id }) => id === one.id)?.url,
      facts: given({ description: one.descriptions.slice(1).map(words) }),
      style: given({ kind: one.kind, direction: one.dir, ...stylesOf(one) }),
    });
    return {
      nodes: states
        .filter(({ kind }) => kind !== 'composite')
        .map((one) => ({ ...placed(one), role: roleOf(one.kind) })),
      edges: transitions.map((transition) => edge(transition, transition.from, transition.to)),
      groups: states.filter(({ kind }) => kind === 'composite').map(placed),
      items: notes.map((note) => ({
        ...item('note', note, note.text),
        facts: { state: note.target },
        style: { side: note.side },
      })),
    };
  },
  check: warnOfMovedStates,
  wrongArrows: [/-{1,2}>>|(?<!-)->|=+>|[–—→⟶]+>?/g, 'Write `-->` for a transition.'],
});
