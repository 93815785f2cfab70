import { expect, it } from 'vitest';
import { drawCase } from '../support/figure.js';
import { fence, processPage, rawSvg } from '../support/pages.js';

const messagesOf = async (svg) =>
  (await processPage(fence('raw', svg), { languages: [rawSvg] })).messages.map(({ message, line }) => [message, line]);

it('reports text on text, at its line', async () => {
  expect(await messagesOf('<g/>\n<text x="10" y="20">First</text>\n<text x="20" y="23">Second</text>')).toEqual([
    ['The text "First" overlaps "Second".', 3],
  ]);
});

it('passes lines that are close, and a text that is its own shadow', async () => {
  const texts = '<text x="10" y="20">First</text><text x="11" y="21">First</text><text x="10" y="35">Second</text>';
  expect(await messagesOf(texts)).toEqual([]);
});

it('sees shapes that have no fill', async () => {
  expect((await drawCase('lint-unfilled-shapes')).messages).toEqual(
    expect.arrayContaining([
      'lint/overlapping-shapes: The shapes "top" and "overlap" overlap.',
      'lint/edge-through-shape: The edge from "low" to "top" runs through "mid".',
    ]),
  );
});
