import * as z from 'zod';
import { DiagramError, type Problem } from '../../errors/diagnostics.ts';
import { suggest } from '../../errors/nearest.ts';
import { pathText, type Data, type Path } from './read.ts';

const MAX_ERRORS = 20;
const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  array: 'a list',
  object: 'a map of keys',
  boolean: 'true or false',
};

/** Text, which YAML may have read as a number. */
export const label = z.union([z.string(), z.number(), z.boolean()], 'text').transform(String);

/** One of some words, in any letter case. */
export function choice<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  const plain = (word: string): string => word.toLowerCase().replaceAll('_', '-');
  return z.preprocess(
    (given) => words.find((word) => typeof given === 'string' && plain(word) === plain(given)) ?? given,
    z.enum(words),
  );
}

const valueAt = (value: unknown, path: Path): unknown =>
  path.reduce((inner, step) => (inner as Record<PropertyKey, unknown> | undefined)?.[step], value);

function problemOf(issue: z.core.$ZodIssue, data: Data): Problem {
  const given = valueAt(data.value, issue.path);
  const place = data.at(issue.path);
  const name = pathText(issue.path) || 'The diagram';
  if (given === undefined)
    return { message: `${name} is missing.`, hint: `Add "${String(issue.path.at(-1))}" here.`, ...place };
  if (issue.code === 'invalid_value') {
    const shown = typeof given === 'object' ? 'this' : `"${String(given)}"`;
    return {
      message: `${name}: cannot be ${shown}.`,
      hint: suggest(String(typeof given === 'object' ? '' : given), issue.values.map(String)),
      ...place,
    };
  }
  if (issue.code === 'invalid_type' || issue.code === 'invalid_union') {
    const wanted = issue.code === 'invalid_type' ? (KINDS[issue.expected] ?? issue.expected) : issue.message;
    const hint = wanted === 'text' ? 'Put it in quotes.' : `Write ${wanted} here.`;
    return { message: `${name}: must be ${wanted}.`, hint, ...place };
  }
  return { message: `${name}: ${issue.message}.`, hint: 'Correct this value.', ...place };
}

/**
 * Gives the data in the schema's form, or throws every fault at its line. A key that a strict object does not know is
 * a warning, and a key with no value counts as left out.
 */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  data: Data,
  warn: (problem: Problem) => void,
): z.output<Schema> {
  const listKeys = (issue: z.core.$ZodRawIssue): string | undefined =>
    issue.code === 'unrecognized_keys' ? Object.keys((issue.inst as z.ZodObject).shape).join() : undefined;
  const result = schema.safeParse(data.value, { error: listKeys });
  if (result.success) return result.data;
  const errors: Problem[] = [];
  for (const issue of result.error.issues) {
    const [holder, last] = [
      valueAt(data.value, issue.path.slice(0, -1)) as Record<PropertyKey, unknown>,
      issue.path.at(-1),
    ];
    if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys) {
        const path = [...issue.path, key];
        const hint = suggest(
          key,
          issue.message.split(',').filter((known) => known !== '$schema'),
        );
        warn({ message: `${pathText(path)}: unknown key, which was ignored.`, hint, ...data.at(path, 'key') });
        delete (valueAt(data.value, issue.path) as Record<string, unknown>)[key];
      }
    } else if (typeof last === 'string' && holder[last] === null) delete holder[last];
    else errors.push(problemOf(issue, data));
  }
  if (errors.length > 0) throw new DiagramError(...errors.slice(0, MAX_ERRORS));
  return validate(schema, data, warn);
}
