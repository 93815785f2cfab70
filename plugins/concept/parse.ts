import { DiagramError, nearest } from '../../src/plugin.ts';

export const TYPES = ['comparison', 'progression', 'stack', 'convergence', 'venn', 'quadrant', 'bar', 'donut'] as const;

/** Trimmed text, with its escapes, and where it starts. */
export interface Field {
  raw: string;
  line: number;
  column: number;
}

export const textOf = (field: Field | undefined): string => field?.raw.replace(/\\([|;:&])/g, '$1') ?? '';

export function fail({ line, column }: Field, message: string, hint: string): never {
  throw new DiagramError({ line, column, message, hint });
}

function slice({ raw, line, column }: Field, start: number, end?: number): Field {
  const part = raw.slice(start, end);
  return { raw: part.trim(), line, column: column + start + part.search(/\S|$/) };
}

/** Splits at any of `marks` that has no backslash before it, and leaves out empty parts. */
export function split(field: Field, marks: string): Field[] {
  const cuts = Array.from(field.raw.matchAll(new RegExp(`(?<!\\\\)[${marks}]`, 'g')), ({ index }) => index);
  return [-1, ...cuts].map((cut, i) => slice(field, cut + 1, cuts[i])).filter(({ raw }) => raw);
}

export const partsOf = (field: Field): Field[] => split(field, ';；');

/** The two sides of a colon. One with a space after it goes before the colon of a time or an address. */
export function pairOf(field: Field, which: 'first' | 'last' = 'first'): [Field, Field | undefined] {
  const colons = Array.from(field.raw.matchAll(/(?<!\\)[:：](?!\/\/)/g), ({ index }) => index);
  const spaced = colons.filter((index) => /\s/.test(field.raw[index + 1] ?? ''));
  const at = (spaced.length > 0 ? spaced : colons).at(which === 'first' ? 0 : -1);
  return at === undefined ? [field, undefined] : [slice(field, 0, at), slice(field, at + 1)];
}

export const fieldsOf = (source: string): Field[] =>
  source.split('\n').flatMap((raw, i) => split({ raw, line: i + 1, column: 1 }, '|｜'));

/** A comment is a diagram when a type, or a misspelt one, has fields after it. Any other is a note to self. */
export function isConcept(source: string): boolean {
  const [first, ...rest] = fieldsOf(source);
  const type = first?.raw.toLowerCase() ?? '';
  if (TYPES.some((name) => name === type)) return rest.length > 0;
  return rest.length > 1 && source.includes('|') && nearest(type, TYPES) !== undefined;
}
