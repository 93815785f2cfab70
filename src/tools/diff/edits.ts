// What changed between two drawings' models, in words.
import { diffArrays } from 'diff';
import type { Facts } from '../../contract/drawing.ts';
import type { DiagramModel } from '../../contract/model.ts';
import { matchParts, type Edge, type Match, type Part, type Subject } from './match.ts';
import { quote, valueChanges, valuesOf, withValues } from './values.ts';

export interface Edit {
  kind: 'added' | 'removed' | 'relabelled' | 'changed' | 'moved';
  /** Such as `node “Pay”`. */
  what: string;
  /** The parts to mark in each picture. */
  before: Part[];
  after: Part[];
}

type Pair = readonly [before: Part, after: Part];

const edit = (kind: Edit['kind'], what: string, ...pairs: Pair[]): Edit => ({
  kind,
  what,
  before: pairs.map(([old]) => old),
  after: pairs.map(([, now]) => now),
});

const labelText = ({ label }: Part): string => (label ? quote(label) : 'no label');

/** Names the parts of one model. */
class Names {
  readonly #model: DiagramModel;
  readonly #groups: Set<Part>;
  readonly #byId: Map<string | undefined, Part>;

  constructor(model: DiagramModel) {
    this.#model = model;
    this.#groups = new Set(model.groups);
    this.#byId = new Map([...(model.items ?? []), ...model.groups, ...model.nodes].map((part) => [part.id, part]));
  }

  noun(part: Part): string {
    if ('kind' in part) return part.kind;
    if ('from' in part) return this.#model.order === 'sequence' ? 'message' : 'edge';
    if (this.#groups.has(part)) return 'group';
    return this.#model.order === 'sequence' ? 'participant' : 'node';
  }

  #end(id: string): string {
    const part = this.#byId.get(id);
    return part?.label ? quote(part.label) : part && 'role' in part && part.role ? `the ${part.role}` : quote(id);
  }

  route(edge: Edge): string {
    return `${this.noun(edge)} ${this.#end(edge.from)} ${edge.directed === false ? '—' : '→'} ${this.#end(edge.to)}`;
  }

  of(part: Part): string {
    if ('from' in part) return this.route(part) + (part.label ? ` (${quote(part.label)})` : '');
    if (!('kind' in part)) return `${this.noun(part)} ${this.#end(part.id)}`;
    if (part.label) return `${part.kind} ${quote(part.label)}`;
    const others = this.#model.items!.filter(({ kind }) => kind === part.kind);
    return others.length > 1 ? `${part.kind} ${others.indexOf(part) + 1}` : `the ${part.kind}`;
  }

  holderOf({ group }: Part): string | undefined {
    const holder = group === undefined ? undefined : this.#byId.get(group);
    return holder && this.of(holder);
  }
}

/** One change to many parts, as from a class of styles, is one edit. */
function valueEdits(pairs: Pair[], names: Names): Edit[] {
  const byChange = new Map<string, { name: string; change: string; changed: Pair[] }>();
  for (const pair of pairs)
    for (const [name, change] of valueChanges(...valuesOf(...pair))) {
      if (!byChange.has(name + change)) byChange.set(name + change, { name, change, changed: [] });
      byChange.get(name + change)!.changed.push(pair);
    }
  return [...byChange.values()].map(({ name, change, changed }) =>
    edit('changed', `the ${name} of ${changed.map(([, now]) => names.of(now)).join(', ')}${change}`, ...changed),
  );
}

/** The lists whose order a reader sees. */
function orderedLists({ nodes, edges, items = [], order }: DiagramModel): Part[][] {
  const listed = items.filter(({ kind }) => kind !== 'text');
  if (order !== 'sequence') return [[], nodes.length > 0 ? [] : listed];
  const steps = [...edges, ...listed];
  return [nodes, steps.every(({ line }) => line) ? steps.toSorted((a, b) => a.line! - b.line!) : steps];
}

/** Of the parts that stay in their groups, the fewest whose move explains the new order. */
function orderEdits(stayed: Pair[], models: DiagramModel[], [oldNames, names]: Names[]): Edit[] {
  const nowOf = new Map(stayed);
  const oldOf = new Map(stayed.map(([old, now]) => [now, old]));
  const [oldLists, lists] = models.map(orderedLists);
  const placeIn = (list: Part[], part: Part, own: Names): string => {
    const previous = list[list.indexOf(part) - 1];
    return previous ? `after ${own.of(previous)}` : 'the start';
  };
  return lists!.flatMap((list, i) => {
    const oldList = oldLists![i]!;
    const runs = diffArrays(
      oldList.flatMap((part) => nowOf.get(part) ?? []),
      list.filter((part) => oldList.includes(oldOf.get(part)!)),
    );
    return runs
      .flatMap(({ added, value }) => (added ? value : []))
      .map((now) => {
        const old = oldOf.get(now)!;
        const places = `from ${placeIn(oldList, old, oldNames!)} to ${placeIn(list, now, names!)}`;
        return edit('moved', `${names!.of(now)} ${places}`, [old, now]);
      });
  });
}

function partEdits(match: Match, before: DiagramModel, after: DiagramModel): Edit[] {
  const [oldNames, names] = [new Names(before), new Names(after)];
  const pairings = [match.groups, match.nodes, match.edges, match.items];
  const pairs = pairings.flatMap((pairing): Pair[] => pairing.pairs);
  const hasStayed = ([old, now]: Pair): boolean =>
    old.group === undefined ? now.group === undefined : now.group !== undefined && match.newId(old.group) === now.group;
  const whole = (part: Part, own: Names): string => {
    const holder = own.holderOf(part);
    const stayed = pairs.map(([, now]) => now).filter((now) => names.noun(now) === own.noun(part));
    return own.of(part) + (holder ? ` in ${holder}` : '') + withValues(part, stayed);
  };
  const relabelling = ([old, now]: Pair): Edit => {
    const subject = 'from' in now ? `${names.route(now)}, from` : names.noun(now);
    return edit('relabelled', `${subject} ${labelText(old)} to ${labelText(now)}`, [old, now]);
  };
  const regrouping = ([old, now]: Pair): Edit => {
    const [from = 'the top level', to = 'the top level'] = [oldNames.holderOf(old), names.holderOf(now)];
    return edit('moved', `${names.of(now)} from ${from} to ${to}`, [old, now]);
  };
  return [
    ...pairings.flatMap((pairing): Edit[] => [
      ...[...pairing.after].map((now): Edit => ({ kind: 'added', what: whole(now, names), before: [], after: [now] })),
      ...[...pairing.before].map((old): Edit => ({
        kind: 'removed',
        what: whole(old, oldNames),
        before: [old],
        after: [],
      })),
      ...(pairing.pairs as Pair[]).filter(([old, now]) => old.label !== now.label).map(relabelling),
    ]),
    ...match.edges.pairs
      .filter(([old, now]) => match.newId(old.from) !== now.from && (old.directed !== false || now.directed !== false))
      .map(([old, now]) => edit('changed', `the direction of ${oldNames.of(old)} to ${names.route(now)}`, [old, now])),
    ...valueEdits(pairs, names),
    ...pairs.filter((pair) => !hasStayed(pair)).map(regrouping),
    ...orderEdits(pairs.filter(hasStayed), [before, after], [oldNames, names]),
  ];
}

/** A drawn title is a text of no part, and is listed as the title. */
function withoutTitle(model: DiagramModel): [DiagramModel, title: Part[]] {
  const title = model.style?.title ?? model.title;
  const drawn = (model.items ?? []).filter(({ kind, label }) => kind === 'text' && label === title);
  return [{ ...model, items: model.items?.filter((item) => !drawn.includes(item)) }, drawn];
}

function ownValues({ title, description, facts, style }: DiagramModel): Facts {
  const name = style?.title === undefined ? { title } : style.title !== title && { 'accessible title': title };
  return { ...facts, ...style, ...name, 'accessible description': description };
}

export function editsBetween(before: Subject, after: Subject): Edit[] {
  const [[old, oldTitle], [now, title]] = [withoutTitle(before.model), withoutTitle(after.model)];
  return [
    ...valueChanges(ownValues(old), ownValues(now)).map(([name, change]) => ({
      ...edit('changed', `the diagram’s ${name}${change}`),
      ...(name === 'title' && { before: oldTitle, after: title }),
    })),
    ...partEdits(matchParts({ ...before, model: old }, { ...after, model: now }), old, now),
  ];
}

export const optionEdits = (before: Facts, after: Facts): Edit[] =>
  valueChanges(before, after).map(([name, change]) => edit('changed', `the fence’s ${name}${change}`));
