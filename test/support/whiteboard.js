import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { deflateSync } from 'node:zlib';
import { createRenderer } from 'inkfence';
import { PNG } from 'pngjs';
import manifest from '../../package.json' with { type: 'json' };
import { project } from './pages.js';

export const readFixture = (path) => readFileSync(new URL(`../../fixtures/${path}`, import.meta.url), 'utf8');

/** Gives `draw(source, meta, options)` for a language. A source that is not text is written as JSON. */
export const drawerFor =
  (lang) =>
  async (source, meta = '', options = {}) => {
    const renderer = createRenderer({ cache: false, assets: false, ...options });
    const text = typeof source === 'string' ? source : JSON.stringify(source, undefined, 1);
    return renderer.render({ lang, source: text, meta, file: `${options.root ?? '.'}/board` });
  };

/** Each line of text in a picture. */
export const linesOf = ({ diagram }) =>
  Array.from(diagram.svg.matchAll(/<text[^>]*>(.*?)<\/text>/g), ([, text]) => text.split(/ ?(?=<tspan[^>]* x=)/))
    .flat()
    .map((line) => line.replace(/<[^>]+>/g, ''))
    .filter(Boolean);

const CLI = fileURLToPath(new URL(`../../${manifest.bin.inkfence}`, import.meta.url));

/** The same three boxes in each language that can be exported. */
export const EXPORTED = {
  mermaid: 'flowchart LR\n  subgraph Shop\n a[Order] --> b{Paid?}\n end\n b -.->|yes| c([Ship])',
  graph: JSON.stringify({
    nodes: [
      { id: 'a', label: 'Order' },
      { id: 'b', label: 'Paid?' },
      { id: 'c', label: 'Ship' },
    ],
    edges: [
      { from: 'a', to: 'b' },
      { from: 'b', to: 'c', label: 'yes' },
    ],
  }),
  workflow:
    'nodes: [{ id: a, label: Order }, { id: b, label: Paid? }, { id: c, label: Ship }]\nedges: [{ source: a, target: b }, { source: b, target: c, label: "yes" }]',
  steps: 'Order -> Paid?\n  yes: Ship',
};

/** Runs `inkfence render` to an `.excalidraw` file. */
export function exportScene(lang, input) {
  const cwd = project();
  const args = [CLI, 'render', '-', '--lang', lang, '-o', 'out.excalidraw'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, input, encoding: 'utf8' });
  return { status, stderr, text: status === 0 ? readFileSync(`${cwd}/out.excalidraw`, 'utf8') : undefined };
}

/** An SVG and a PNG with a scene inside, as Excalidraw exports them. The PNG's chunk has no checksum. */
export function exportsOf(scene) {
  const wrapped = {
    version: '1',
    encoding: 'bstring',
    compressed: true,
    encoded: deflateSync(scene).toString('latin1'),
  };
  const payload = Buffer.from(JSON.stringify(wrapped), 'latin1');
  const data = Buffer.concat([Buffer.from('application/vnd.excalidraw+json\0'), payload]);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  const png = PNG.sync.write(new PNG({ width: 1, height: 1 }));
  return {
    'a.excalidraw.svg': `<svg><metadata><!-- payload-version:2 --><!-- payload-start -->${payload.toString('base64')}<!-- payload-end --></metadata></svg>`,
    'a.excalidraw.png': Buffer.concat([
      png.subarray(0, -12),
      length,
      Buffer.from('tEXt'),
      data,
      Buffer.alloc(4),
      png.subarray(-12),
    ]),
  };
}
