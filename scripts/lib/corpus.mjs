// The corpus is other people's diagrams. It lies beside the repository and is never part of it.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readText } from '../../dist/scripts/internals.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SHARED = join(ROOT, '../shared');
export const CLI = join(ROOT, 'dist/src/cli/main.js');

const LANGUAGES = {
  '.mmd': 'mermaid',
  '.excalidraw': 'excalidraw',
  '.tldr': 'tldraw',
  '.d2': 'd2',
  '.gv': 'dot',
  '.dot': 'dot',
  '.yaml': 'architecture',
  '.puml': 'plantuml',
  '.plantuml': 'plantuml',
  '.svg': 'svg-diagram',
};

/** Files that their own engine rejects. */
export const INVALID = new Set([
  'mermaid-real/optimism-017.mmd',
  'mermaid-syntax/wardley-016.mmd',
  ...`agent-toolkit-011 agent-toolkit-013 agent-toolkit-036 agent-toolkit-037 agent-toolkit-073 deepwiki-033 deepwiki-065 kep-014
  kep-017 musubi-001 musubi-005 musubi-028 nabledge-015 nabledge-017 playbook-ko-026 playbook-ko-060 playbook-ko-083
  ruview-001`
    .split(/\s+/)
    .map((name) => `mermaid-wild/${name}.mmd`),
  // These import a file that is not there, or have no shape.
  ...['imports-targeted', 'imports-vv-history', 'classes', 'imports-wrapper-template'].map((name) => `d2/${name}.d2`),
]);

export function exitWithoutCorpus(job) {
  if (existsSync(join(SHARED, 'corpus'))) return;
  console.log(`Skipped ${job}: there is no corpus in ../shared.`);
  process.exit(0);
}

export function readCorpus(folder) {
  const files = readdirSync(join(SHARED, 'corpus', folder)).filter((file) => extname(file) in LANGUAGES);
  return files.toSorted().map((file) => {
    const path = join(SHARED, 'corpus', folder, file);
    return {
      name: `${folder}/${file}`,
      path,
      lang: file.endsWith('.excalidraw.svg') ? 'excalidraw' : LANGUAGES[extname(file)],
      source: readText(path, 'utf-8'),
    };
  });
}

/** Writes diagrams as Markdown pages, each in an element that names it. Returns the diagrams of each page by its name. */
export function writePages(diagrams, folder, perPage, meta = '') {
  const fence = '`'.repeat(8);
  const section = ({ name, lang, source }) =>
    `<section data-case="${name}">\n\n## ${name}\n\n${fence}${lang} ${meta}\n${source.trimEnd()}\n${fence}\n\n</section>\n`;
  const pages = new Map();
  mkdirSync(folder, { recursive: true });
  for (let start = 0; start < diagrams.length; start += perPage) {
    const name = `page-${String(pages.size + 1).padStart(3, '0')}`;
    pages.set(name, diagrams.slice(start, start + perPage));
    writeFileSync(join(folder, `${name}.md`), pages.get(name).map(section).join('\n'));
  }
  return pages;
}
