// What the readers of Mermaid's parsed models share.
import { decodeEntities } from '@mermaid-js/core/text';
import {
  plainLabel,
  type DrawingEdge,
  type DrawingGroup,
  type DrawingItem,
  type DrawingModel,
  type DrawingNode,
  type Facts,
} from '../../../src/plugin.ts';

/** How a part is found in Mermaid's syntax tree and in its drawing. */
export interface Reference {
  ast: string;
  /** The `data-id` of its elements, where they carry no `data-ast`. */
  drawnAs?: string;
  /** Left out when the drawn text says it. */
  label?: string;
}

export type Unresolved<Part> = Omit<Part, 'label' | 'elements'> & Reference;

export interface Reading extends Pick<DrawingModel, 'order' | 'facts' | 'style'> {
  nodes?: Unresolved<DrawingNode>[];
  edges?: Unresolved<DrawingEdge>[];
  groups?: Unresolved<DrawingGroup>[];
  items?: Unresolved<DrawingItem>[];
}

// Mermaid exports no types for its parsed models. The version is pinned, and a fixture holds each reader.
// oxlint-disable-next-line typescript/no-explicit-any
export type Parsed = Record<string, any>;
export type Reader = (model: Parsed) => Reading;

export const astOf = (parsed: Parsed): string => parsed.ast ?? parsed.astId ?? parsed.id;

export const part = (parsed: Parsed, id: string = parsed.id, group?: string): Unresolved<DrawingNode> => ({
  id,
  ast: astOf(parsed),
  group,
});

export const edge = (parsed: Parsed, from: string, to: string, directed = true): Unresolved<DrawingEdge> => ({
  ast: astOf(parsed),
  from,
  to,
  directed,
});

export const heads = (start: string | false, end: string | false): Facts => ({
  'start arrowhead': start || 'none',
  'end arrowhead': end || 'none',
});

/** A text of the source as a reader sees it. */
export function words(text = ''): string {
  if (!/[<#&*]/.test(text)) return plainLabel(text);
  return plainLabel(decodeEntities(text.replace(/<br\s*\/?>/gi, ' ').replace(/<\/?(b|i|u|em|strong)>|\*\*/gi, '')));
}

export const item = (kind: string, parsed: Parsed, text: string | undefined): Unresolved<DrawingItem> => ({
  kind,
  ast: astOf(parsed),
  label: words(text),
});

/** The values that the source gave. Mermaid marks the others as empty, false or null. */
export function given(values: Parsed): Facts {
  const facts: Facts = {};
  for (const name in values) {
    const value = values[name];
    if ((value || value === 0) && value.length !== 0) facts[name] = value === true ? 'yes' : value;
  }
  return facts;
}

/** Gives a part's styles with those of its classes before them, so that a changed class shows where it is used. */
export function stylesBy(definitions: Parsed[] = []): (parsed: Parsed) => Parsed {
  const byName = new Map<string, string[]>(definitions.map((one) => [one.id ?? one.name, one.styles]));
  return ({ classes = [], style = [], styles = style }) => ({
    classes: classes.filter((name: string) => name !== 'default' && name !== 'clickable'),
    style: [...[...new Set(['default', ...classes])].flatMap((name) => byName.get(name) ?? []), ...styles],
  });
}

/** Finds the group that lists a member. */
export function ownerIn(groups: Parsed[], members: string, name = 'id'): (id: string) => string | undefined {
  const owners = new Map(groups.flatMap((group) => group[members].map((id: string) => [id, group[name]])));
  return (id) => owners.get(id) as string | undefined;
}

/** Statements or branches in source order, with those inside them. */
export const flatten = (list: Parsed[] = []): Parsed[] =>
  list.flatMap((one) => [one, ...flatten(one.statements ?? one.sections ?? one.children)]);
