import { expect, it } from 'vitest';
import { draw, problemsOf } from '../support/model.js';

it.each([2, 3, 6, 14])('closes a cycle of %i', async (count) => {
  const names = Array.from({ length: count }, (_, i) => `Phase ${i}`);
  const { links, width } = await draw(
    'concept',
    `cycle | Moon | ${names.join(' | ')}`,
    'lint="off overlapping-shapes edge-through-shape"',
  );
  expect(links).toEqual(names.map((name, i) => `${name} >> ${names[(i + 1) % count]}`));
  expect(width).toBeLessThan(720);
});

it.each([
  [3, 'cx'],
  [9, 'cy'],
])('runs a timeline of %i along %s', async (count, axis) => {
  const names = Array.from({ length: count }, (_, i) => `Act ${i}`);
  const { areInOrder, labels } = await draw(
    'concept',
    `timeline | Play | ${names.map((name, i) => `19:${i}0;${name}`).join(' | ')}`,
  );
  expect([areInOrder(axis, names), labels[1]]).toEqual([true, '19:10, Act 1']);
});

it.each([
  ['Opens 09:30:Always', ['Opens 09:30', 'Always']],
  ['Never:From 7:15', ['Never', 'From 7:15']],
  ['`a:b`:https://example.com', ['a:b', 'https://example.com']],
])('splits the row %j at its own colon', async (row, cells) => {
  expect((await draw('concept', `comparison | Shop | Site | ${row}`)).labels.slice(2)).toEqual(cells);
});

it('compares three, with a title for each row', async () => {
  const { countOf, areInOrder, part } = await draw(
    'concept',
    'comparison | Bus | Bike | Foot | Fare: Two: One: None | Pace: Fast: Brisk: Slow',
  );
  expect([areInOrder('cx', ['Pace', 'Fast', 'Brisk', 'Slow']), countOf('cx', ['Bike', 'One', 'Brisk'])]).toEqual([
    true,
    1,
  ]);
  expect(part('Brisk').facts).toEqual({ column: 'Bike', row: 'Pace' });
});

it('draws several series, and stresses a bold bar', async () => {
  const { labels, part } = await draw('concept', 'bar | Rain | series: May; June | Oslo: 5; 7 | **Bergen**: 11; 13');
  expect(labels).toEqual(['Oslo: May 5, June 7', 'Bergen: May 11, June 13']);
  expect(part('Oslo').look.fill).not.toBe(part('Bergen').look.fill);
});

it('names the quarters of a quadrant in reading order', async () => {
  const { areInOrder } = await draw('concept', 'quadrant | Jobs | quarters: Now; Soon; Later; Never | Mow:0.3;0.3');
  expect([
    areInOrder('cx', ['Now', 'Soon']),
    areInOrder('cy', ['Soon', 'Never']),
    areInOrder('cx', ['Later', 'Never']),
  ]).toEqual([true, true, true]);
});

it('sets many sources on both sides of a convergence', async () => {
  expect((await draw('concept', 'convergence | Sea | a | b | c | d | e | f')).areInOrder('cx', ['a', 'Sea', 'f'])).toBe(
    true,
  );
});

it.each([
  ['comparison | A | B | C\nOne: Two', /^error 2 .*each of the 3 headings/],
  ['bar | T | series: A; B\nOslo: 5', /^error 2 .*each of the 2 series/],
  ['cycle | T | Alone', /^error 1 .*too few/],
])('says what is wrong in %j', async (source, expected) => {
  expect(await problemsOf('concept', source)).toEqual([expect.stringMatching(expected)]);
});
