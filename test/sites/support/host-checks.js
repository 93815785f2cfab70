// The checks that the hosts of hosts.js share. Each site has a home page, and `guide` and `large` beside it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { paintsOf } from '../../support/reader.js';
import { expectDrawn, expectHostFont, expectMode, lineOf, navigateInPage, textOf } from './checks.js';
import { expectFeatures } from './features.js';
import { expectForms } from './forms.js';
import { CHECKOUT } from './folders.js';
import { BASE } from './hosts.js';

const SHAPES = 'figure.inkfence svg :is(rect, path)';
const GOOD = `b["Tom & 'Jerry'"]`;
const BROKEN = 'b[[Tom --> ]';

/** A build's log has the warning of the page `warned`, and no complaint of the bundler's. */
export function expectQuiet(output) {
  expect(output).toMatch(/warned(\/page)?\.mdx:\d+:.*colour/);
  const complaints =
    output.match(/.*(dependencies failed|<w> \[|Critical dependency|with warnings|encountered \d+ warn).*/g) ?? [];
  // Fumadocs has one of its own.
  expect(complaints.filter((line) => !line.includes('node_modules/fumadocs-mdx/'))).toEqual([]);
}

export function hostChecks(site, visit, host) {
  const { route = '', end = '', turnDark = (page) => page.click(host.toggle) } = host;
  const untilReady = (page) => (host.isReady ? page.waitForFunction(host.isReady) : page.waitForSelector(host.toggle));
  const serve = async () => (await site.serve(host.out, BASE)) + route;

  async function open(url) {
    const page = await visit(url);
    await untilReady(page);
    return page;
  }

  async function expectReadable(url) {
    const page = await open(`${url}guide${end}`);
    await expectDrawn(page, 2);
    expect(await textOf(page)).toMatch(/GET \/users\/\{id\}\nTom & 'Jerry'/);
    expect((await textOf(page, 'pre')).trim()).toBe('const untouched = true;');
    expect(await page.$eval('figure.inkfence svg a', (link) => link.getAttribute('href'))).toBe(`${BASE}large`);
    await expectMode(page, 'light');
    await turnDark(page);
    await page.waitForSelector(':root:is(.dark, [data-theme=dark])');
    await expectMode(page, 'dark');
    expect(page.problems).toEqual([]);
    return page;
  }

  async function expectStylesheetFile(build) {
    site.edit('inkfence.config.json', '{ "stylesheet": "file" }');
    await build();
    const url = await serve();
    const page = await expectReadable(url);
    expect(await page.$$(`link[rel=stylesheet][href^="${BASE}inkfence/"]`)).toHaveLength(1);
    expect(await textOf(page, 'style')).not.toContain('.inkfence-scroll');
    await expectZoom(await open(`${url}large${end}`));
  }

  async function expectHostLook(page) {
    await expectHostFont(page);
    const before = await paintsOf(page, SHAPES, 'stroke');
    await page.evaluate(
      ([name, value = '#c00']) => document.documentElement.style.setProperty(name, value),
      [host.accent].flat(),
    );
    expect(await paintsOf(page, SHAPES, 'stroke')).not.toEqual(before);
  }

  async function expectNavigation(url) {
    const page = await visit('about:blank');
    const fetched = [];
    page.on('response', (response) => fetched.push(response.text().catch(() => '')));
    await page.goto(url);
    await untilReady(page);
    await navigateInPage(page, 'main p a[href$=guide]', '#guide');
    await expectDrawn(page, 2);
    if (!host.prefetches) expect((await Promise.all(fetched)).join()).not.toContain('inkfence-zoom');
    await navigateInPage(page, 'main p a[href$=large]', '.inkfence-zoom');
    await expectZoom(page);
    await expectZoom(await open(`${url}large${end}`));
  }

  async function expectZoom(page) {
    await expectDrawn(page, 1);
    await page.waitForSelector('.inkfence-zoom', { visible: true });
    await page.click('.inkfence-zoom');
    await page.waitForSelector('dialog[open]');
    expect(page.problems).toEqual([]);
  }

  async function expectOtherForms(url, output) {
    await expectForms(await open(`${url}forms${end}`), site, host.pathOf('forms'), output);
  }

  /** Fumadocs's llms.txt has each source, and its search index each label. */
  function expectTextCopies() {
    const [llms, index] = ['llms-full.txt', 'api/search'].map((name) => site.read(`${host.out}/${name}`));
    expect(llms).toContain('click a "/large"');
    expect(index).toContain('Fill the basket');
    expect(llms + index).not.toMatch(/<svg|\.inkfence|InkfenceClient/);
  }

  const expectFeaturesAt = (url, names) => expectFeatures((name) => open(url + name + end), turnDark, names);

  /** Needs the cache of a build with the same arguments. Each build changes one thing for the pages that it checks. */
  async function expectFreshRebuilds(build, html) {
    const url = await serve();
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

  async function expectLiveEdits({ url, output }, { configNeedsReload = false } = {}) {
    await expectFeaturesAt(url, ['gif']);
    const page = await open(`${url}guide${end}`);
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

    const drawing = async () => {
      if (configNeedsReload) await page.reload();
      return page.$eval('figure.inkfence svg', (svg) => svg.outerHTML);
    };
    const before = await drawing();
    // Or a reload by itself would pass the check below.
    expect(await drawing()).toBe(before);
    site.edit('inkfence.config.json', '{ "theme": { "radius": 0, "lineWidth": 4 } }');
    await expect.poll(drawing).not.toBe(before);
  }

  return {
    open,
    serve,
    expectZoom,
    expectOtherForms,
    expectTextCopies,
    expectReadable,
    expectHostLook,
    expectNavigation,
    expectFreshRebuilds,
    expectFeaturesAt,
    expectStylesheetFile,
    expectFailure,
    expectLiveEdits,
  };
}
