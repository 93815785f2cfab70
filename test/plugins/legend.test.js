import { createRenderer } from 'inkfence';
import { describe, expect, it } from 'vitest';
import { holderOf, partsOf } from '../support/figure.js';
import { fence, processPage } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();

async function see(info, source, mode = 'light') {
  const file = await processPage(fence(info, source));
  const { texts, shapes } = await partsOf(await open(String(file), { root: `data-theme="${mode}"` }));
  const find = (wanted) => texts.find(({ text }) => text === wanted);
  const swatchOf = (label) =>
    shapes.find(
      ({ y, right, width }) => width < 20 && Math.abs(y - find(label).y) < 4 && Math.abs(find(label).left - right) < 12,
    );
  const fillOf = (label) => holderOf(find(label), shapes).fill;
  return {
    lines: texts.map(({ text }) => text),
    messages: file.messages.map(({ message }) => message),
    swatchOf,
    fillOf,
  };
}

const SHOP = `flowchart LR
  subgraph Cloud
    Orders:::store --> Queue:::night
  end
  Bank:::external --> Orders
  classDef external fill:#fff3e0
  classDef store fill:#f39c12,color:#fff
  classDef night fill:#232f3e,color:#fff
  classDef ours fill:#c8e6c9
  classDef unused fill:#f00
  class Cloud ours`;

describe('on a Mermaid fence', () => {
  it.each(['light', 'dark'])('has swatches that match their parts in %s', async (mode) => {
    const { swatchOf, fillOf, messages } = await see('mermaid legend', SHOP, mode);
    expect(messages).toEqual([]);
    for (const [name, part] of Object.entries({ external: 'Bank', store: 'Orders', night: 'Queue', ours: 'Cloud' }))
      expect(swatchOf(name).fill, name).toEqual(fillOf(part));
  });

  it('gives the meanings in their order, with their commas', async () => {
    const { lines } = await see('mermaid legend="store=Disks, tapes, night, external=Third party"', SHOP);
    expect(lines.slice(-3)).toEqual(['Disks, tapes', 'night', 'Third party']);
    expect(lines).not.toContain('ours');
  });

  it.each([
    ['legend="stor=Storage"', SHOP, /names the class "stor"/],
    ['legend', 'pie\n  "a": 1', /no part has a class/],
  ])('warns of %s where it has nothing to show', async (meta, source, message) => {
    const { diagnostics } = await createRenderer({ cache: false }).render({ lang: 'mermaid', meta, source });
    expect(diagnostics).toMatchObject([{ ruleId: 'mermaid/legend', message: expect.stringMatching(message) }]);
  });

  it('is left out unless it is asked for', async () => {
    for (const info of ['mermaid', 'mermaid legend=false'])
      expect((await see(info, SHOP)).lines).not.toContain('store');
  });
});

describe('in a graph', () => {
  const graph = (nodes, more) => JSON.stringify({ nodes, ...more });

  it.each([
    ['colours', ['red', 'green', 'blue', 'orange'].map((fill, i) => ({ id: `n${i}`, fill }))],
    ['kinds', ['queue', 'database', 'gateway', 'cache'].map((kind) => ({ id: kind, kind }))],
  ])('is left out where it would repeat the labels of %s', async (_, nodes) => {
    expect((await see('graph', graph(nodes))).lines.toSorted()).toEqual(nodes.map(({ id }) => id).toSorted());
  });

  it('has swatches that match their nodes in the dark', async () => {
    const nodes = [
      { id: 'a', fill: '#232f3e', textColor: 'white' },
      { id: 'b', fill: '#ffd700' },
      { id: 'c', fill: 'green', emphasis: 'strong' },
    ];
    const legend = { '#232f3e': 'Night', '#ffd700': 'Gold', green: 'Ours' };
    const { swatchOf, fillOf } = await see('graph', graph(nodes, { legend }), 'dark');
    expect(Object.values(legend).map((label) => swatchOf(label).fill)).toEqual(['a', 'b', 'c'].map(fillOf));
  });
});
