// A misplaced line can put a secret into any field. So the readers see only the fields that a schema lists, and only
// text that has the valid form of its field. Anything else is an error that does not quote the value.
import { pathText, type Path } from '../../src/kit/data/index.ts';
import { DiagramError } from '../../src/plugin.ts';
import type { Document } from './documents.ts';

export interface Form {
  /** Finishes "This is not …". */
  expected: string;
  /** `source` is the text of the whole file. */
  test(text: string, source: string): boolean;
}

/** What a field may hold. It may allow several of a scalar, a list and a map. */
export interface Field {
  text?: Form;
  items?: Field;
  /** A map with known keys. Other keys are left out. */
  fields?: Readonly<Record<string, Field>>;
  /** A map whose keys are names. */
  entries?: readonly [key: Form, value: Field];
}

/** For values that are only compared with names from other fields, and never shown. */
export const HIDDEN: Field = {};

export const text = (expected: string, pattern: Pick<Form, 'test'>): Field & { text: Form } => ({
  text: { expected, test: (value, source) => pattern.test(value, source) },
});
export const record = (fields: Record<string, Field>): Field => ({ fields });
/** A single item stands for a list of one. */
export const list = (items: Field): Field => ({ ...items, items });

function invalid(expected: string, holder: Path, place: ReturnType<Document['at']>): DiagramError {
  return new DiagramError({
    ruleId: 'architecture/field',
    message: `${pathText(holder)}: this is not ${expected}.`,
    hint: 'Check the indent of this line, and whether the key above it is commented out. The value is not shown, as it may be a secret.',
    ...place,
  });
}

/** A copy of `value` with nothing but what `field` allows. */
export function readField(
  value: unknown,
  field: Field,
  document: Pick<Document, 'at' | 'source'>,
  path: Path = [],
): unknown {
  const { at, source } = document;
  if (field === HIDDEN || value === null || value === undefined) return value;
  if (typeof value !== 'object') {
    if (field.text?.test(String(value), source)) return value;
    throw invalid(field.text?.expected ?? (field.fields ? 'a map of settings' : 'a list'), path, at(path));
  }
  if (Array.isArray(value))
    return field.items && value.map((item, i) => readField(item, field.items!, document, [...path, i]));
  if (!field.fields && !field.entries) return undefined;
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    const [keyForm, each] = field.entries ?? [];
    if (keyForm && !keyForm.test(key, source)) throw invalid(keyForm.expected, path, at([...path, key], 'key'));
    const own = each ?? (Object.hasOwn(field.fields!, key) ? field.fields![key] : undefined);
    return own ? [[key, readField(inner, own, document, [...path, key])]] : [];
  });
  return Object.fromEntries(entries);
}
