import type { DrawContext } from '../../src/plugin.ts';
import { fail, pairOf, partsOf, textOf, type Field } from './parse.ts';

export interface Amount {
  value: number;
  /** The currency and whatever follows the digits, such as `%` or `ms`. */
  unit: string;
}

const NUMBER = /^[~≈]?\s*([-+]?)\s*((?:[A-Z]{0,2}\p{Sc})?)\s*([-+]?)(\.?\d(?:[\d.,_' ]*\d)?)(e[-+]?\d+)?\s*([^\d]*)$/u;
const SCALES = new Map(
  Object.entries({ k: 1e3, K: 1e3, M: 1e6, B: 1e9, bn: 1e9, million: 1e6, billion: 1e9, 万: 1e4, 億: 1e8, 亿: 1e8 }),
);

function withoutGrouping(written: string): string | undefined {
  const digits = written.replace(/[_' ](?=\d{3}(?!\d))/g, '');
  if (/^\d*\.?\d+$/.test(digits)) return digits;
  if (/^[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?$/.test(digits)) return digits.replaceAll(',', '');
  if (/^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.');
  return undefined;
}

/** Reads a number as people type it: `1,200`, `45%`, `$3.5`, `-2k`, `12 ms`. */
export function readAmount(field: Field, { warn }: DrawContext): Amount {
  const text = textOf(field);
  const match = NUMBER.exec(text.normalize('NFKC').replace(/[−–]/g, '-').replaceAll('’', "'"));
  if (!match) fail(field, `"${text}" is not a number.`, 'Write one such as 1,200, 45%, $3.5 or 12 ms.');
  const [, sign = '', currency = '', innerSign = '', written = '', exponent = '', after = ''] = match;
  const digits = withoutGrouping(written);
  const readings = `Write ${written.replace(/[, ](?=\d+$)/, '.')} for a fraction, or ${written.replace(/\D/g, '')} for a whole number.`;
  if (digits === undefined) fail(field, `The number "${text}" is ambiguous.`, readings);
  if (/^[1-9]\d{0,2}\.\d\d0$/.test(written)) {
    const hint = `Write ${Number(digits)} or ${written.replace('.', ',')}.`;
    warn({
      line: field.line,
      column: field.column,
      message: `"${text}" is ambiguous, and was read as ${Number(digits)}.`,
      hint,
    });
  }
  const [word = '', ...rest] = after.split(/(?=[^\p{L}])/u);
  const scale = SCALES.get(word) ?? (currency && word === 'm' ? 1e6 : undefined);
  const value = Number(digits + exponent) * (scale ?? 1) * ((sign + innerSign).includes('-') ? -1 : 1);
  if (!Number.isFinite(value)) fail(field, `"${text}" is too large.`, 'Use a larger unit.');
  return { value, unit: currency + (scale ? rest.join('') : after).trim() };
}

export interface Datum extends Amount {
  name: Field;
  written: Field;
}

/** `Name: value` fields, all in one unit. */
export function readSeries(fields: readonly Field[], context: DrawContext): Datum[] {
  const data = fields.flatMap(partsOf).map((field) => {
    const [name, written] = pairOf(field, 'last');
    if (!written?.raw) fail(field, `"${textOf(name)}" has no value.`, `Write it as "${textOf(name)}: 12".`);
    return { name, written, ...readAmount(written, context) };
  });
  assertOneUnit(data);
  return data;
}

export function assertOneUnit(data: readonly Datum[]): void {
  const [first, ...others] = data.filter(({ unit }) => unit);
  const singular = (unit: string): string => unit.toLowerCase().replace(/(?<=\p{L}{2})s$/u, '');
  const odd = others.find(({ unit }) => singular(unit) !== singular(first!.unit));
  if (odd) {
    const message = `"${odd.written.raw}" and "${first!.written.raw}" are in different units, so they cannot be compared.`;
    fail(odd.written, message, 'Give every value in the same unit.');
  }
}
