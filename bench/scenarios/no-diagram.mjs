import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PAGES = 40;
const PAGE = '# A page\n\nSome words, and ![a picture](./a.png).\n\n```js\nconsole.log(1);\n```\n';

export default function noDiagram({ folder, pipeline, time }) {
  const source = join(folder, 'src');
  mkdirSync(source);
  for (let i = 0; i < PAGES; i++) writeFileSync(join(source, `${i}.md`), PAGE);
  const one = join(folder, 'one');
  mkdirSync(one);
  writeFileSync(join(one, 'page.md'), '```mermaid\nflowchart LR\n  a --> b\n```\n');
  const [none, ours, threaded, unthreaded] = time(
    { args: pipeline('none', source) },
    { args: pipeline('inkfence', source) },
    { args: pipeline('inkfence', one, { cache: false }) },
    { args: pipeline('inkfence', one, { cache: false, workers: false }) },
  );
  return [
    { label: `${PAGES} pages with no plugin`, value: none * 1000, unit: 'ms' },
    { label: '  added by inkfence', value: (ours - none) * 1000, unit: 'ms', limit: 40 },
    { label: 'one diagram, in the main thread', value: unthreaded * 1000, unit: 'ms' },
    { label: '  added by a worker', value: (threaded - unthreaded) * 1000, unit: 'ms' },
  ];
}
