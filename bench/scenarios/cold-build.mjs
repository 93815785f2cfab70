import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const BARE_MERMAID = fileURLToPath(new URL('../bare-mermaid.mjs', import.meta.url));

export default function coldBuild({ site, time, folder }) {
  const { diagrams, build, cache } = site('mermaid-real');
  const [bare, ours] = time(
    { args: [BARE_MERMAID, folder, ...diagrams.map(({ path }) => path)] },
    { args: build, before: () => rmSync(cache, { recursive: true, force: true }) },
  );
  return [
    { label: `bare Mermaid, ${diagrams.length} diagrams`, value: bare, unit: 's' },
    { label: 'inkfence build, empty cache', value: ours, unit: 's' },
    { label: 'ratio', value: ours / bare, unit: '×', limit: 2.5 },
  ];
}
