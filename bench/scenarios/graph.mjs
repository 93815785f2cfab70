import { readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';
import { seeded } from '../../test/support/random.js';

const DRAWS = 15;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A flowchart in which each step follows one of the twenty before it, and every fourth a second one too. */
function flowchartOf(size) {
  const { below, list } = seeded(size);
  const edgeTo = (i) => `  n${Math.max(0, i - 1 - below(20))} --> n${i}[Step number ${i}]`;
  return `flowchart TD\n${list(size - 1, (i) => (i % 4 ? edgeTo(i + 1) : `${edgeTo(i + 1)}\n${edgeTo(i + 1)}`)).join('\n')}`;
}

/** In this process, since the measure leaves out loading the engine. */
export default async function graph() {
  const renderer = createRenderer({ cache: false });
  const timesOf = async (lang, source, draws) => {
    const times = [];
    for (let i = 0; i <= draws; i++) {
      const start = performance.now();
      const { ok } = await renderer.render({ lang, source });
      if (!ok) throw new Error('The graph was not drawn.');
      times.push(performance.now() - start);
    }
    return times;
  };
  const shop = readFileSync(new URL('../../fixtures/graph/shop.graph', import.meta.url), 'utf8');
  const [first, ...later] = await timesOf('graph', shop, DRAWS);
  const small = median((await timesOf('mermaid', flowchartOf(50), DRAWS)).slice(1));
  const large = median((await timesOf('mermaid', flowchartOf(500), 5)).slice(1));
  await renderer.close();
  return [
    { label: 'first draw, with loading', value: first, unit: 'ms' },
    { label: 'second draw', value: later[0], unit: 'ms' },
    { label: `32 nodes, 44 edges, 7 zones; median of ${DRAWS}`, value: median(later), unit: 'ms', limit: 150 },
    { label: 'a flowchart of 50 nodes', value: small, unit: 'ms' },
    { label: 'a flowchart of 500 nodes', value: large, unit: 'ms' },
    { label: '  against 50', value: large / small, unit: '×', limit: 15 },
  ];
}
