import { assertOneUnit, readAmount, type Datum } from './numbers.ts';
import { fail, pairOf, partsOf, textOf, type Field } from './parse.ts';
import { max, type Sheet } from './sheet.ts';

interface Row {
  name: Field;
  isStressed: boolean;
  data: Datum[];
}

/** The names of the series come first: `Before;After`, or `series: Before;After`. */
function seriesOf(field: Field): Field[] {
  const [first, rest] = pairOf(field);
  const names = rest ? (/^series$/i.test(first.raw) ? partsOf(rest) : []) : partsOf(field);
  return names.length > 1 && !names.some((name) => pairOf(name)[1]) ? names : [];
}

/** A part with no name is a further value of the row before it. A bold name is stressed. */
function rowsOf(fields: Field[], series: Field[], { context }: Sheet): Row[] {
  const rows: Row[] = [];
  for (const field of fields) {
    for (const [i, part] of partsOf(field).entries()) {
      const [name, written] = pairOf(part, 'last');
      if (i > 0 && !written && /\d/.test(part.raw)) {
        rows.at(-1)!.data.push({ name: rows.at(-1)!.name, written: part, ...readAmount(part, context) });
        continue;
      }
      if (!written?.raw) fail(part, `"${textOf(name)}" has no value.`, `Write it as "${textOf(name)}: 12".`);
      const data = [{ name, written, ...readAmount(written, context) }];
      rows.push({ name, isStressed: /^\*\*[^*]+\*\*$/.test(name.raw), data });
    }
  }
  if (rows.length === 0) fail(series[0]!, 'These series have no values.', 'Add a field such as "Install: 4; 2".');
  const count = series.length || rows[0]!.data.length;
  const odd = rows.find(({ data }) => data.length !== count);
  if (odd)
    fail(
      odd.name,
      `"${textOf(odd.name)}" does not have one value for each of the ${count} series.`,
      'Give every name as many values, with ";" between them.',
    );
  assertOneUnit(rows.flatMap(({ data }) => data));
  return rows;
}

function drawKey(sheet: Sheet, series: Field[], left: number, room: number, top: number): void {
  let [x, y] = [0, top];
  for (const [i, name] of series.entries()) {
    const text = sheet.wrap(textOf(name), Infinity, 13);
    if (x > 0 && x + 18 + text.width > room) [x, y] = [0, y + 22];
    sheet.rect({ x: left + x, y: y - 6, width: 12, height: 12 }, sheet.colors(i).strong, undefined, 3);
    sheet.text(text, left + x + 18, y, 'start', sheet.theme.light.muted);
    x += text.width + 36;
  }
}

/** Bars lie on their side, which leaves room for names of any length and number. */
export function bar(sheet: Sheet, fields: Field[]): void {
  const series = seriesOf(fields[0]!);
  const rows = rowsOf(fields.slice(series.length > 0 ? 1 : 0), series, sheet).map((row) => ({
    ...row,
    label: sheet.wrap(textOf(row.name), sheet.width * 0.34),
    data: row.data.map((datum) => ({ ...datum, figure: sheet.wrap(textOf(datum.written), 140, 13, true) })),
  }));
  const all = rows.flatMap(({ data }) => data);
  const isGrouped = all.length > rows.length;
  const hasStress = rows.some(({ isStressed }) => isStressed);
  const [high, low] = [max(all, ({ value }) => value), max(all, ({ value }) => -value)];
  const after = max(all, ({ value, figure }) => (value >= 0 ? figure.width + 8 : 0));
  const before = max(all, ({ value, figure }) => (value < 0 ? figure.width + 8 : 0));
  const room = Math.max(160, sheet.width - 40 - max(rows, ({ label }) => label.width) - before - after);
  const lengthOf = (value: number): number => value && Math.max(1.5, (Math.abs(value) / (high + low)) * room);
  const [zero, thickness] = [before + lengthOf(low), isGrouped ? 16 : 22];
  let y = 0;
  for (const { name, isStressed, label, data } of rows) {
    const pitch =
      Math.max(
        thickness,
        max(data, ({ figure }) => figure.height),
      ) + (isGrouped ? 2 : 0);
    const height = Math.max(pitch * data.length, label.height) + (isGrouped ? 14 : 10);
    const elements = data.flatMap(({ value, figure }, i) => {
      const [middle, width, isBelow] = [
        y + height / 2 + (i - (data.length - 1) / 2) * pitch,
        lengthOf(value),
        value < 0,
      ];
      const box = { x: isBelow ? zero - width : zero, y: middle - thickness / 2, width, height: thickness };
      const { strong, soft } = isBelow && !isGrouped ? sheet.theme.hues.orange : sheet.colors(i);
      const [fill, stroke] = hasStress && !isStressed ? [soft, strong] : [strong];
      return [
        ...(value === 0 ? [] : [sheet.rect(box, fill!, stroke, Math.min(3, sheet.theme.radius))]),
        ...sheet.text(figure, isBelow ? box.x - 8 : zero + width + 8, middle, isBelow ? 'end' : 'start'),
      ];
    });
    const values = data.map(({ written }, i) => `${textOf(series[i])} ${textOf(written)}`.trim());
    const style = isStressed ? { emphasis: 'strong' } : undefined;
    sheet.node(
      name,
      [...elements, ...sheet.text(label, -12, y + height / 2, 'end')],
      `${textOf(name)}: ${values.join(', ')}`,
      { style },
    );
    y += height;
  }
  sheet.rule([zero, 0], [zero, y], sheet.theme.light.line);
  drawKey(sheet, series, 0, before + room + after, y + 18);
}
