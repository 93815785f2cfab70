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
