// What docs/writing-a-language.md promises to a language that is not built in.
import { createRenderer, defineLanguage } from 'inkfence';
import { createRouter, drawScene } from 'inkfence/scene';
import { expect, it } from 'vitest';

it('reports the ids that a scene lacks, each at its line', async () => {
  const scene = {
    kind: 'Chain',
    nodes: [{ id: 'cart', label: 'Cart', group: 'shop', line: 1 }],
    edges: [{ from: 'cart', to: 'carts', line: 2 }],
  };
  const chain = defineLanguage({ name: 'chain', version: '1', draw: (_, context) => drawScene(scene, context) });
  const { diagnostics } = await createRenderer({ cache: false, languages: [chain] }).render({
    lang: 'chain',
    source: 'a\nb',
  });
  expect(diagnostics.map(({ line, message }) => `${line} ${message}`).toSorted()).toEqual([
    '1 cart: no group "shop".',
    '2 cart → carts: no node "carts"; did you mean "cart"?',
  ]);
});

it('routes between two plain boxes, around a third', () => {
  const boxes = [0, 150, 300].map((x) => ({ x, y: 0, width: 80, height: 40 }));
  const way = createRouter({ x: 0, y: 0, width: 380, height: 40 }, boxes)(boxes[0], boxes[2]);
  expect(way[0][0]).toBeLessThanOrEqual(80);
  expect(way.at(-1)[0]).toBeGreaterThanOrEqual(300);
  const passing = way.filter(([x], i) => x < 150 && way[i + 1]?.[0] > 230);
  expect(passing.map(([, y]) => y < 0 || y > 40)).toEqual([true]);
});
