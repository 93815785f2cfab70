// Builds the corpus into pages and runs both audits in a browser: `pages` (contrast, text size, names) and `layout`
// (collisions, arrows, word order, fit). --audit names one of them.
//
//   npm run audit:corpus -- [FOLDER…] [--sample N] [--only PATTERN] [--theme NAME] [--meta OPTIONS] [--shots] [--out DIR]
//
// --sample takes N evenly spaced files of each folder, the same on every run. --only is a regular expression
// for file names. Pages, and screenshots with --shots, stay in .scratch/audit/FOLDER.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findBrowser } from '../dist/scripts/internals.js';
import { CLI, exitWithoutCorpus, INVALID, readCorpus, ROOT, SHARED, writePages } from './lib/corpus.mjs';

/** The share of each folder's diagrams that must have no finding. */
const REQUIRED = { pages: 0.99, layout: 0.995 };
/** Where authors place the parts themselves, some overlaps are theirs. */
const REQUIRED_ELSEWHERE = { pages: 0.95, layout: 0.8 };
const FOLDERS =
  'mermaid-real mermaid-syntax mermaid-wild dot d2 excalidraw tldraw compose kubernetes kubernetes-real plantuml svg-exports'.split(
    ' ',
  );
const PER_PAGE = 10;
/** A folder this small is never sampled, as one file would move its share too far. */
const SMALL_FOLDER = 12;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: 'string' },
    only: { type: 'string' },
    theme: { type: 'string' },
    meta: { type: 'string' },
    shots: { type: 'boolean' },
    audit: { type: 'string' },
    out: { type: 'string', default: join(ROOT, '.scratch/audit') },
  },
});

function choose(folder) {
  const all = readCorpus(folder).filter(({ name }) => new RegExp(flags.only ?? '').test(name));
  const size = all.length <= SMALL_FOLDER ? all.length : Math.min(Number(flags.sample ?? Infinity), all.length);
  return Array.from({ length: size }, (_, i) => all[Math.floor((i * all.length) / size)]);
}

function node(args, env, cwd = ROOT) {
  return spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
  });
}

/** The names of the diagrams in a built page that show no picture. */
function undrawnIn(page) {
  const sections = readFileSync(page, 'utf8').split('<section data-case="').slice(1);
  return sections.filter((html) => !html.includes('<svg')).map((html) => html.slice(0, html.indexOf('"')));
}

function measure(audit, pages, work) {
  const args = ['--json', ...(flags.shots && audit === 'pages' ? ['--shots', join(work, 'shots')] : []), ...pages];
  const run = node([join(SHARED, `tools/audit-${audit}.mjs`), ...args], { PUPPETEER_EXECUTABLE_PATH: findBrowser() });
  if (!run.stdout) throw new Error(`The audit did not run:\n${run.stderr}`);
  return JSON.parse(run.stdout);
}

function audit(folder, diagrams) {
  const work = resolve(flags.out, folder);
  rmSync(work, { recursive: true, force: true });
  const meta = `${flags.theme ? `theme=${flags.theme}` : ''} ${flags.meta ?? ''}`;
  const byPage = writePages(diagrams, join(work, 'src'), PER_PAGE, meta);
  // D2 diagrams import one another.
  if (folder === 'd2') cpSync(join(SHARED, 'corpus/d2'), join(work, 'src'), { recursive: true });
  const build = node(
    [CLI, 'build', join(work, 'src'), '--out', work, '--no-cache', '--on-error', 'show'],
    {},
    folder === 'd2' ? work : ROOT,
  );
  if (build.status !== 0) throw new Error(`The build failed:\n${build.stderr}`);

  const pages = [...byPage.keys()].map((name) => join(work, `${name}.html`));
  const undrawn = new Set(pages.flatMap(undrawnIn));
  const wrong = diagrams.filter(({ name }) => undrawn.has(name) !== INVALID.has(name));
  for (const { name, path } of wrong) {
    console.log(`${name}\t${INVALID.has(name) ? 'is invalid but was drawn' : 'was not drawn'}`);
    process.stdout.write(node([CLI, 'render', path, '-o', '-', '--no-cache']).stderr);
  }

  const valid = diagrams.filter(({ name }) => !INVALID.has(name)).length;
  // The layout audit names a diagram by its page and its place there.
  const nameOf = (given) => {
    const [, page, place] = /^(page-\d+)\.html#(\d+)$/.exec(given) ?? [];
    return page ? byPage.get(page)[place - 1].name : given;
  };
  const results = (flags.audit ? [flags.audit] : ['pages', 'layout']).map((name) => {
    const { diagrams: seen, clean, kinds, findings, fit } = measure(name, pages, work);
    for (const { diagram, mode, screen, kind, detail } of findings)
      console.log([nameOf(diagram), mode ?? screen, kind, detail].join('\t'));
    // A request or a repeated id is a fault of a whole page, which no threshold excuses.
    const hasPageFault = findings.some(({ diagram }) => pages.includes(diagram));
    const needed = Math.ceil(valid * (folder.startsWith('mermaid') ? REQUIRED : REQUIRED_ELSEWHERE)[name]);
    const passed = wrong.length === 0 && !hasPageFault && seen === valid && clean >= needed;
    const details = [kinds, fit]
      .filter(Boolean)
      .map((one) => JSON.stringify(one))
      .join(' ');
    console.log(
      `${passed ? 'PASS' : 'FAIL'} ${name} ${folder}: ${seen} of ${valid} drawn, ${clean} clean (${needed} needed) ${details}`,
    );
    return passed;
  });
  return results.every(Boolean);
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

exitWithoutCorpus('the corpus audit');
if (flags.sample && !/^[1-9]\d*$/.test(flags.sample)) refuse('--sample takes a whole number.');
const folders = positionals.length > 0 ? positionals : FOLDERS;
for (const folder of folders) if (!existsSync(join(SHARED, 'corpus', folder))) refuse(`The corpus has no "${folder}".`);
const chosen = folders.map((folder) => [folder, choose(folder)]).filter(([, diagrams]) => diagrams.length > 0);
if (chosen.length === 0) refuse('No corpus file matches.');
process.exitCode = chosen.map(([folder, diagrams]) => audit(folder, diagrams)).every(Boolean) ? 0 : 1;
