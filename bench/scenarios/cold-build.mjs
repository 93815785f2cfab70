import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { browserArguments, findBrowser } from '../../dist/scripts/internals.js';
import { installPeers } from '../../test/slow/peers.js';

const BARE_MERMAID = fileURLToPath(new URL('../bare-mermaid.mjs', import.meta.url));

function peerSettings() {
  const root = installPeers({ 'rehype-mermaid': '3', playwright: '1' });
  const module = pathToFileURL(createRequire(join(root, 'package.json')).resolve('rehype-mermaid')).href;
  return { module, launchOptions: { executablePath: findBrowser(), args: browserArguments() } };
}

export default function coldBuild({ site, pipeline, time, folder }) {
  const { diagrams, source, build, cache } = site('mermaid-real');
  const before = () => rmSync(cache, { recursive: true, force: true });
  const [bare, command, ours, peer] = time(
    { args: [BARE_MERMAID, folder, ...diagrams.map(({ path }) => path)] },
    { args: build, before },
    { args: pipeline('inkfence', source, { cache }), before },
    { args: pipeline('rehype-mermaid', source, peerSettings()), maxRuns: 3 },
  );
  return [
    { label: `bare Mermaid, ${diagrams.length} diagrams`, value: bare, unit: 's' },
    { label: 'inkfence build, empty cache', value: command, unit: 's' },
    { label: '  against bare Mermaid', value: command / bare, unit: '×' },
    { label: 'pipeline with rehype-mermaid', value: peer, unit: 's' },
    { label: '  inkfence build is faster by', value: peer / command, unit: '×' },
    { label: 'pipeline with inkfence, empty cache', value: ours, unit: 's' },
    { label: '  faster than with rehype-mermaid by', value: peer / ours, unit: '×', least: 15 },
  ];
}
