import { describe, expect, test } from 'vitest';
import { BASE, BROKEN, expectGuide, expectZoom, guide, INCLUDED, NODE, WARNED } from './support/astro.js';
import { lineOf, navigateInPage, textOf, useVisitor } from './support/checks.js';
import { useSite } from './support/site.js';

const LAYOUT = 'layout: ../layouts/Page.astro';
const PAGES = {
  'md/': 'src/pages/md.md',
  'mdx/': 'src/pages/mdx.mdx',
  'notes/md/': 'src/notes/md.md',
  'notes/mdx/': 'src/notes/mdx.mdx',
};
const site = useSite('astro', {
  node: NODE,
  files: {
    ...INCLUDED,
    ...Object.fromEntries(
      Object.values(PAGES).map((file) => [file, guide('../..', file.includes('pages') ? LAYOUT : '')]),
    ),
    'src/notes/warned.md': `---\ntitle: Warned\n---\n${WARNED}`,
  },
});
const visit = useVisitor();

const built = (route) => site.read(`dist/${route}index.html`);
const placeOf = (file, part) => `${file}:${lineOf(site.read(file), part)}:`;
const restock = (text) => text.replace('Stock', 'Restocked');

async function expectSite() {
  const url = await site.serve('dist', BASE);
  for (const route of Object.keys(PAGES)) await expectGuide(await visit(url + route), '.astro-code');
  for (const link of ['#md', '#mdx']) {
    const page = await visit(url);
    await navigateInPage(page, link, 'figure.inkfence');
    await expectGuide(page, '.astro-code');
    await expectZoom(page);
  }
}

describe.each(['satteri', 'unified'])('under %s', (SETUP) => {
  const env = { SETUP };

  test('draws pages and collections, also after client-side navigation', async () => {
    expect(await site.build(env)).toContain(placeOf('src/notes/warned.md', 'nosuchshape'));
    await expectSite();
  });

  test('keeps the content store and its warnings until an included file changes', async () => {
    const warm = await site.build(env);
    expect(warm).not.toContain('Clearing content store');
    expect(warm).toContain(placeOf('src/notes/warned.md', 'nosuchshape'));
    site.edit('diagrams/stock.mmd', restock);
    await site.build(env);
    for (const route of Object.keys(PAGES)) expect(built(route), route).toContain('Restocked');
  });

  test.each(['notes/md/', 'mdx/'])('fails the build of %s at the true line', async (route) => {
    site.edit(PAGES[route], (text) => text + BROKEN);
    expect(await site.failingBuild(env)).toContain(placeOf(PAGES[route], 'broken ->'));
  });

  test('follows edits in the dev server', async () => {
    const { url, output } = await site.dev({ base: BASE, args: ['--ignore-lock'], env });
    const pages = [];
    for (const route of Object.keys(PAGES)) pages.push(await visit(url + route));
    const everyPage = async (selector, check) => {
      for (const page of pages) {
        // Vite holds back a reload while its tab is hidden.
        await page.bringToFront();
        await check(expect.poll(() => textOf(page, selector), { message: page.url(), timeout: 30_000 }));
      }
    };
    site.edit('diagrams/stock.mmd', restock);
    await everyPage(undefined, (text) => text.toContain('Restocked'));

    for (const file of Object.values(PAGES)) site.edit(file, (text) => text + BROKEN);
    await everyPage('.inkfence-error', (text) => text.toContain('broken ->'));
    for (const file of Object.values(PAGES)) expect(output()).toContain(placeOf(file, 'broken ->'));

    for (const file of Object.values(PAGES)) site.write(file, site.read(file).replace('broken -> ->', 'Mended ->'));
    await everyPage(undefined, (text) => text.toContain('Mended'));
    await everyPage('.inkfence-error', (text) => text.toBe(''));
  });
});

test('draws stored pages again when the options change, and fails each build of a broken one', async () => {
  site.edit(PAGES['notes/md/'], (text) => text + BROKEN);
  site.edit('inkfence.config.json', '{ "onError": "show" }');
  await site.build();
  expect(built('notes/md/')).toContain('This diagram could not be drawn');
  site.remove('inkfence.config.json');
  for (const run of ['first', 'second'])
    expect(await site.failingBuild(), run).toContain(placeOf(PAGES['notes/md/'], 'broken ->'));
});

test('inkfence/remark works by itself', async () => {
  await site.build({ SETUP: 'remark' });
  await expectSite();
});

test("passes Astro's content security policy, on a second build too", async () => {
  await site.build({ SETUP: 'csp' });
  await site.build({ SETUP: 'csp' });
  const url = await site.serve('dist', BASE);
  for (const route of ['notes/md/', 'notes/mdx/']) {
    expect(built(route)).toContain('content-security-policy');
    const page = await visit(url + route);
    await expectGuide(page, 'code.language-js');
    await expectZoom(page);
  }
});
