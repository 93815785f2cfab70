import { readFileSync } from 'node:fs';
import { createRenderer } from 'inkfence';

const DRAWS = 15;

/** In this process, since the measure leaves out loading the engine. */
export default async function graph() {
  const source = readFileSync(new URL('../../fixtures/graph/shop.graph', import.meta.url), 'utf8');
  const renderer = createRenderer({ cache: false });
  const times = [];
  for (let i = 0; i <= DRAWS; i++) {
    const start = performance.now();
    const { ok } = await renderer.render({ lang: 'graph', source });
    if (!ok) throw new Error('The graph was not drawn.');
    times.push(performance.now() - start);
  }
  await renderer.close();
  const [first, ...later] = times;
  return [
    { label: 'first draw, with loading', value: first, unit: 'ms' },
    { label: 'second draw', value: later[0], unit: 'ms' },
    {
      label: `32 nodes, 44 edges, 7 zones; median of ${DRAWS}`,
      value: later.toSorted((a, b) => a - b)[DRAWS >> 1],
      unit: 'ms',
      limit: 150,
    },
  ];
}
