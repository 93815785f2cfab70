// The checks that Docusaurus and Next share. Both sites have the pages /, /guide and /large under /site/.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { paintsOf } from '../../support/reader.js';
import { expectDrawn, expectHostFont, expectMode, lineOf, navigateInPage, textOf } from './checks.js';
import { expectFeatures } from './features.js';
import { CHECKOUT } from './folders.js';

export const BASE = '/site/';
export const DOCUSAURUS = {
  name: 'docusaurus',
  pathOf: (name) => `docs/${name}.md`,
  guide: 'docs/guide.mdx',
  steps: 'docs/steps.mmd',
  out: 'build',
  public: 'static',
  toggle: '[class*=colorModeToggle] button:enabled',
  accent: '--ifm-color-primary',
  prefetches: true,
};

export const NEXT = {
  name: 'next',
  pathOf: (name) => `app/${name}/page.mdx`,
  guide: 'app/guide/page.mdx',
  steps: 'app/guide/steps.mmd',
  out: 'out',
  public: 'public',
  toggle: '#toggle:enabled',
  accent: '--inkfence-accent',
};

const SHAPES = 'figure.inkfence svg :is(rect, path)';
const GOOD = `b["Tom & 'Jerry'"]`;
const BROKEN = 'b[[Tom --> ]';

/** `host` has the paths `guide`, `steps`, `out` and `public`, the `toggle` that shows once hydrated, and its `accent` property. */
export function reactHostChecks(site, visit, host) {
  async function open(url) {
    const page = await visit(url);
    await page.waitForSelector(host.toggle);
    return page;
  }

  async function expectReadable(url) {
    const page = await open(`${url}guide`);
    await expectDrawn(page, 2);
    expect(await textOf(page)).toMatch(/GET \/users\/\{id\}\nTom & 'Jerry'/);
    expect((await textOf(page, 'pre')).trim()).toBe('const untouched = true;');
    expect(await page.$eval('figure.inkfence svg a', (link) => link.getAttribute('href'))).toBe(`${BASE}large`);
    await expectMode(page, 'light');
    await page.click(host.toggle);
    await page.waitForSelector(':root:is(.dark, [data-theme=dark])');
    await expectMode(page, 'dark');
    expect(page.problems).toEqual([]);
    return page;
  }

  async function expectHostLook(page) {
    await expectHostFont(page);
    const before = await paintsOf(page, SHAPES, 'stroke');
    await page.evaluate((name) => document.documentElement.style.setProperty(name, '#c00'), host.accent);
    expect(await paintsOf(page, SHAPES, 'stroke')).not.toEqual(before);
  }

  async function expectNavigation(url) {
    const page = await visit('about:blank');
    const fetched = [];
    page.on('response', (response) => fetched.push(response.text().catch(() => '')));
    await page.goto(url);
    await page.waitForSelector(host.toggle);
    await navigateInPage(page, 'main p a[href$=guide]', '#guide');
    await expectDrawn(page, 2);
    if (!host.prefetches) expect((await Promise.all(fetched)).join()).not.toContain('inkfence-zoom');
    await navigateInPage(page, 'main p a[href$=large]', '.inkfence-zoom');
    await expectZoom(page);
    await expectZoom(await open(`${url}large`));
  }

  async function expectZoom(page) {
    await expectDrawn(page, 1);
    await page.waitForSelector('.inkfence-zoom', { visible: true });
    await page.click('.inkfence-zoom');
    await page.waitForSelector('dialog[open]');
    expect(page.problems).toEqual([]);
  }

  const expectFeaturesAt = (url, names) =>
    expectFeatures(
      (name) => open(url + name),
      (page) => page.click(host.toggle),
      names,
    );

  /** Needs the cache of a build with the same arguments. Each build changes one thing for the pages that it checks. */
  async function expectFreshRebuilds(build, html) {
    const url = await site.serve(host.out, BASE);
    site.edit(host.steps, (text) => text.replace('Original', 'Edited'));
    for (const folder of [host.out, host.public]) site.remove(folder);
    await build();
    expect(html('guide')).toContain('Edited');
    await expectFeaturesAt(url, ['gif']);

    expect(html('large')).toContain('inkfence-zoom');
    site.edit('inkfence.config.json', '{ "zoom": false }');
    await build();
    expect(html('large')).not.toContain('inkfence-zoom');

    // The installed package is changed as a new version would change it.
    const dist = 'node_modules/inkfence/dist';
    site.edit(`${dist}/build.json`, '{ "version": "99.0.0", "hash": "new" }');
    const chunks = join(CHECKOUT, 'dist/src/chunks');
    const start = readdirSync(chunks).find((name) =>
      readFileSync(join(chunks, name), 'utf8').includes('Pause the animation'),
    );
    site.edit(`${dist}/src/chunks/${start}`, (code) => code.replace('Pause the animation', 'From the new version'));
    await build();
    expect(html('live')).toContain('From the new version');
  }

  async function expectFailure(failingBuild) {
    site.edit(host.guide, (text) => text.replace(GOOD, BROKEN));
    const place = `${host.guide}:${lineOf(site.read(host.guide), BROKEN)}:`;
    for (const run of ['first', 'second']) expect(await failingBuild(), run).toContain(place);
  }

  async function expectLiveEdits({ url, output }) {
    await expectFeaturesAt(url, ['gif']);
    const page = await open(`${url}guide`);
    await page.waitForSelector('#guide');
    await expectDrawn(page, 2);
    site.edit(host.steps, (text) => text.replace('Original', 'Live'));
    await expect.poll(() => textOf(page)).toContain('Live');

    const good = site.read(host.guide);
    const place = `${host.guide}:${lineOf(good, GOOD)}:`;
    site.edit(host.guide, good.replace(GOOD, BROKEN));
    await expect.poll(() => textOf(page, '.inkfence-error')).toContain(place);
    await expect.poll(output).toContain(place);
    site.write(host.guide, good.replace('Tom', 'Fixed'));
    await expect.poll(() => textOf(page)).toContain('Fixed');
    expect(await textOf(page, '.inkfence-error')).toBe('');

    const before = await page.$eval('figure.inkfence', (figure) => figure.innerHTML);
    site.edit('inkfence.config.json', '{ "theme": { "radius": 0, "lineWidth": 4 } }');
    await expect.poll(() => page.$eval('figure.inkfence', (figure) => figure.innerHTML)).not.toBe(before);
  }

  return {
    open,
    expectReadable,
    expectHostLook,
    expectNavigation,
    expectFreshRebuilds,
    expectFeaturesAt,
    expectFailure,
    expectLiveEdits,
  };
}
