import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../../scripts/lib/corpus.mjs';

const PAGES = 10_000;
const NAVIGATION = Array.from(
  { length: 200 },
  (_, i) => `<li class="nav__item"><a href="../page-${i}/" class="nav__link"><span>Page ${i} — a title</span></a></li>`,
).join('\n');
const CONTENT = '<p>Some words.</p><img src="a.png"><pre><code class="language-js">console.log(1);</code></pre>';
const READ = `const fs = require('node:fs');
  for (const name of fs.readdirSync('site', { recursive: true })) if (name.endsWith('.html')) fs.readFileSync('site/' + name, 'utf8');`;

export default function builtSite({ folder, time }) {
  for (let i = 0; i < PAGES; i++) {
    mkdirSync(join(folder, `site/page-${i}`), { recursive: true });
    writeFileSync(join(folder, `site/page-${i}/index.html`), `<!doctype html><ul>${NAVIGATION}</ul>${CONTENT}`);
  }
  const [reading, ours] = time({ args: ['-e', READ] }, { args: [CLI, 'html', 'site'] });
  return [
    { label: `reading ${PAGES} pages with no diagram`, value: reading, unit: 's' },
    { label: 'inkfence html', value: ours, unit: 's' },
    { label: '  against reading', value: ours / reading, unit: '×', limit: 3 },
  ];
}
