// Pages that every host builds, each with its check. A new entry is built and checked in all of them.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { fence } from '../../support/pages.js';
import { litLabels } from '../../support/figure.js';
import { shownCharts } from '../../support/charts.js';

const shownImages = (page) =>
  page.$$eval('figure.inkfence img', (images) =>
    images
      .filter((image) => image.checkVisibility() && image.complete && image.naturalWidth > 0)
      .map((image) => [image.parentElement.className, image.currentSrc]),
  );

const fetchedImages = (page) =>
  page.evaluate(() =>
    performance.getEntriesByType('resource').flatMap(({ name }) => (/\.(gif|png)$/.test(name) ? [name] : [])),
  );

/** `check` gets the open page, which is light, and `turnDark`, which uses the host's toggle. */
const FEATURES = {
  gif: {
    markdown: fence('dot format=gif duration=0.4 hold=0.2 fps=5 scale=1', 'digraph { rankdir=LR; Order -> Ship }'),
    async check(page, { turnDark }) {
      const seen = [];
      for (const mode of ['light', 'dark']) {
        if (mode === 'dark') await turnDark();
        await expect.poll(() => shownImages(page)).toEqual([[`inkfence-${mode}`, expect.stringMatching(/\.gif$/)]]);
        seen.push((await shownImages(page))[0][1]);
        await expect.poll(async () => [...new Set(await fetchedImages(page))]).toEqual(seen);
      }
    },
  },
  drill: {
    markdown: `\`\`\`\`mmdx id=shop\n${readFileSync(new URL('../../../fixtures/mmdx/shop.mmdx', import.meta.url), 'utf8')}\`\`\`\`\n`,
    async check(page) {
      const expectShown = (id) => expect.poll(() => shownCharts(page)).toEqual([id]);
      await expectShown('shop-shop');
      await page.click('svg a[href="#shop-billing"]');
      await expectShown('shop-billing');
      await page.$eval('svg a[href="#shop-bank"]', (link) => link.focus());
      await page.keyboard.press('Enter');
      await expectShown('shop-bank');
      await page.evaluate(() => history.back());
      await expectShown('shop-billing');
      await page.click('#shop-billing .inkfence-back');
      await expectShown('shop-shop');
    },
  },
  comment: {
    markdown: '<!-- CHART: bar | Minutes | Install: 4 | Test: 11.5 -->\n',
    mdx: '{/* CHART: bar | Minutes | Install: 4 | Test: 11.5 */}\n',
    async check(page) {
      expect(await page.$eval('figure.inkfence svg', (svg) => svg.textContent)).toContain('Install');
    },
  },
  tour: {
    markdown: `${fence('mermaid tour', 'flowchart LR\n  Cart --> Payment --> Receipt')}\n1. Fill the **Cart**.\n2. Get a **Receipt**.\n`,
    async check(page) {
      await page.hover('.inkfence-tour > li:last-of-type');
      await expect.poll(() => litLabels(page)).toEqual(['Receipt']);
      await page.click('.inkfence-next');
      await expect.poll(() => litLabels(page)).toEqual(['Cart']);
    },
  },
  live: {
    markdown: fence('dot animate=wave', 'digraph { rankdir=LR; Order -> Ship }'),
    async check(page) {
      const states = () =>
        page.$eval('figure.inkfence svg', (svg) => [
          ...new Set(svg.getAnimations({ subtree: true }).map(({ playState }) => playState)),
        ]);
      await expect.poll(states).toEqual(['running']);
      await page.click('.inkfence-pause');
      await expect.poll(states).toEqual(['paused']);
    },
  },
};

/** The pages as files of a site. `pathOf` gives the path for a page's name. */
export const featurePages = (pathOf, frontMatter = '') =>
  Object.fromEntries(
    Object.entries(FEATURES).map(([name, { markdown, mdx = markdown }]) => [
      pathOf(name),
      frontMatter + (pathOf(name).endsWith('.mdx') ? mdx : markdown),
    ]),
  );

/** `open` gives the page of a name, once it takes clicks. `turnDark` switches a page. */
export async function expectFeatures(open, turnDark, names = Object.keys(FEATURES)) {
  for (const name of names) {
    const page = await open(name);
    await FEATURES[name].check(page, { turnDark: () => turnDark(page) });
    expect(page.problems.join('\n'), name).toBe('');
    await page.close();
  }
}
