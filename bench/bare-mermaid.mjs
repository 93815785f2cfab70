// The baseline: Mermaid alone draws each FILE into OUT, with no Markdown, theme, checks or cache.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMermaid } from 'mermaid';

const [out, ...files] = process.argv.slice(2);
const mermaid = createMermaid();
for (const [i, file] of files.entries()) {
  const { svg } = await mermaid.render(`diagram-${i}`, readFileSync(file, 'utf8'));
  writeFileSync(join(out, `${i}.svg`), svg);
}
