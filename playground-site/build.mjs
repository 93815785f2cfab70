// Builds pages/*.md into dist/ through the remark plugin. A new page joins the navigation by itself:
// its front matter gives `title`, and may give `nav` (a shorter name), `order`, `description`
// and `layout: gallery`.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createRenderer } from 'inkfence';
import { escapeMarkup, htmlName, listSources, pageCompiler, pageHtml, Reporter } from '../dist/scripts/internals.js';
import { besideSource } from './beside-source.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
const out = join(here, 'dist');
const { pages: sources, assets } = listSources(join(here, 'pages'), out);

const reporter = new Reporter();
const renderer = createRenderer({
  root: join(here, '..'),
  assets: { dir: join(out, 'inkfence'), pages: join(here, 'pages') },
});
const compile = pageCompiler(
  { renderer, onResult: (result) => reporter.record(result) },
  { plugins: [[besideSource, renderer]] },
);

rmSync(out, { recursive: true, force: true });
const pages = [];
for (const { path, name } of sources) {
  reporter.progress(name);
  pages.push({ name: htmlName(name), ...(await compile(path)) });
}
reporter.progress('');
await renderer.close();
if (reporter.broken > 0) process.exit(1);

const orderOf = (page) => page.frontMatter.order ?? 100;
pages.sort((a, b) => orderOf(a) - orderOf(b));

function layout(current) {
  const href = (name) => escapeMarkup(posix.relative(posix.dirname(current.name), name));
  const link = (page) =>
    `<a href="${href(page.name)}"${page === current ? ' aria-current="page"' : ''}>${escapeMarkup(page.frontMatter.nav ?? page.title)}</a>`;
  const card = ({ name, title, frontMatter }) =>
    `<a href="${href(name)}"><b>${escapeMarkup(title)}</b>${escapeMarkup(frontMatter.description ?? '')}</a>`;
  const cards = pages.filter((page) => page !== current).map(card);
  return pageHtml({
    title: `${current.title} · inkfence`,
    head: `<link rel="stylesheet" href="${href('site.css')}">`,
    header: `<header><a class="brand" href="${href('index.html')}">inkfence</a><nav aria-label="Pages">${pages.map(link).join('')}</nav></header>`,
    body: `${current.frontMatter.layout === 'gallery' ? `<div class="gallery">${current.body}</div>` : current.body}\n<nav class="cards" aria-label="More examples">${cards.join('')}</nav>`,
  });
}

function destination(name) {
  mkdirSync(dirname(join(out, name)), { recursive: true });
  return join(out, name);
}

for (const page of pages) writeFileSync(destination(page.name), layout(page));
for (const { path, name } of assets) copyFileSync(path, destination(name));
copyFileSync(join(here, 'site.css'), destination('site.css'));
console.log(`Built ${reporter.summary()}. Open ${relative(process.cwd(), join(out, 'index.html'))}`);
