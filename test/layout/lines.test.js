import { describe, expect, it } from 'vitest';
import { draw } from '../support/model.js';

const lengthOf = (route) =>
  route.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - route[i][0], y - route[i][1]), 0);

describe('a picture with trunks', () => {
  const ALL_BUT_ONE = 'flowchart TD\na --> w & x & y\nb --> x & y & z\nc --> w & x & z\nd --> w & y & z';

  it('breaks a line where it crosses another, which would look like a junction', async () => {
    expect((await draw('mermaid', ALL_BUT_ONE)).svg).toContain('clip-path');
  });

  it('breaks no line at a junction', async () => {
    expect((await draw('mermaid', 'flowchart TD\na & b & c --> x & y & z')).svg).not.toContain('clip-path');
  });

  it('sets the dashes of edges that join on top of each other', async () => {
    const { svg, model } = await draw('mermaid', 'flowchart TD\na & b[A much wider one] & c -.-> z');
    expect(new Set(model.edges.map(({ route }) => Math.round(lengthOf(route)))).size).toBe(2);
    expect(svg.match(/stroke-dashoffset/g).length).toBeGreaterThan(0);
  });
});

it('keeps the members of a widened class at its left', async () => {
  const source = 'classDiagram\nclass Order {\n+id\n}\nclass Invoice {\n+dueDateOfThePayment\n}\nOrder --> Invoice';
  const { svg, countOf } = await draw('mermaid', source);
  const leftOf = (member) => new RegExp(`<text[^>]* x="([\\d.]+)"[^>]*>\\+${member}<`).exec(svg)[1];
  expect([countOf('width', ['Order', 'Invoice']), leftOf('id')]).toEqual([1, leftOf('dueDateOfThePayment')]);
});

it('centres the two rows of a bus on each other', async () => {
  const { box } = await draw(
    'mermaid',
    'flowchart TD\nin --> a & b & c\na --> p\nb --> q\nc --> r\np & q & r --> x & y',
  );
  expect((box('x').cx + box('y').cx) / 2).toBeCloseTo(box('q').cx, -1);
  expect(box('q').cx - box('p').cx).toBeCloseTo(box('r').cx - box('q').cx, -1);
});

it('does not stretch the edges of one piece for a tall table of another', async () => {
  const members = Array.from({ length: 16 }, (_, i) => `+member${i}`).join('\n');
  const { box } = await draw('mermaid', `classDiagram\nclass Tall {\n${members}\n}\nParent <|-- Child`);
  expect(box('Child').y - box('Parent').bottom).toBeLessThan(80);
});

it('draws a link that is written longer so', async () => {
  const { box } = await draw('mermaid', 'flowchart LR\na --> b ---> c');
  expect(box('c').x - box('b').right).toBeGreaterThan(1.5 * (box('b').x - box('a').right));
});

it('takes </br> for a line break, also in a label that wraps', async () => {
  const { svg } = await draw('mermaid', 'flowchart LR\na["PodGroupTemplate:</br>Workers of a long name"]', 'width=160');
  expect([svg.includes('>Workers'), svg.includes('&lt;')]).toEqual([true, false]);
});

it('sets many cards with no edges as a grid with no holes', async () => {
  const names = Array.from({ length: 12 }, (_, i) => `n${i}`);
  const source = `flowchart LR\nsubgraph All\n${names.map((id, i) => `${id}[${i % 5 ? 'Short' : 'Considerably'}]`).join('\n')}\nend`;
  for (const meta of [undefined, 'width=358 reflow']) {
    const { countOf } = await draw('mermaid', source, meta);
    const [columns, rows] = [countOf('cx', names), countOf('cy', names)];
    expect([columns > 1, rows]).toEqual([true, Math.ceil(names.length / columns)]);
  }
});
