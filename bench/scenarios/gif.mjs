import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { GifReader } from 'omggif';
import { CLI } from '../../scripts/lib/corpus.mjs';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const CASES = [
  ['flowchart', 'progressive'],
  ['sequence', 'pulse-flow'],
];

/** Both sides make the same frames. The other is handed the animated SVG, while inkfence's time includes drawing it. */
export default function gif({ folder, run, time }) {
  if (spawnSync('ffmpeg', ['-version']).error) {
    console.log('  Not measured: it compares with ffmpeg, which is not on PATH.');
    return [];
  }
  const sizeOf = (name) => statSync(join(folder, name)).size;
  return CASES.flatMap(([type, style]) => {
    const source = pathOf(`../../fixtures/mermaid/${type}.mmd`);
    const render = (out) => [CLI, 'render', source, '--no-cache', '--animate', style, '-o', out];
    run(render('moving.svg'));
    run(render('ours.gif'));
    const { width, height } = new GifReader(readFileSync(join(folder, 'ours.gif')));
    const [ours, plain] = time(
      { args: render('ours.gif') },
      { args: [pathOf('../plain-gif.mjs'), 'moving.svg', 'plain.gif', `${width}`, `${height}`] },
    );
    return [
      { label: `${type}, ${style}, ${width}×${height}`, value: ours, unit: 's' },
      { label: '  screenshots and ffmpeg', value: plain, unit: 's' },
      { label: '  time against that', value: ours / plain, unit: '×', limit: 0.5 },
      { label: '  size against that', value: sizeOf('ours.gif') / sizeOf('plain.gif'), unit: '×', limit: 1.2 },
    ];
  });
}
