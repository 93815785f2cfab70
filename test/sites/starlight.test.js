import { expect, test } from 'vitest';
import { paintsOf } from '../support/reader.js';
import { BASE, BROKEN, expectGuide, expectZoom, guide, INCLUDED } from './support/astro.js';
import { expectDrawn, expectHostFont, expectMode, lineOf, useVisitor } from './support/checks.js';
import { expectFeatures, featurePages } from './support/features.js';
import { NODE_FOR_ASTRO } from './support/node.js';
import { IS_FULL, useSite } from './support/site.js';

const MARKDOWN = 'src/content/docs/md.md';
const TOGGLE = 'header starlight-theme-select select';
const site = useSite('starlight', {
  node: NODE_FOR_ASTRO,
  files: {
    ...INCLUDED,
    ...featurePages((name) => `src/content/docs/${name}.mdx`, '---\ntitle: Feature\n---\n'),
    [MARKDOWN]: guide('../../..'),
    'src/content/docs/mdx.mdx': guide('../../..'),
  },
});
const visit = useVisitor();

test.each(IS_FULL ? ['satteri', 'unified'] : ['satteri'])(
  "takes Starlight's look and follows its toggle under %s",
  async (PROCESSOR) => {
    await site.build({ PROCESSOR });
    const url = await site.serve('dist', BASE);
    for (const route of ['md/', 'mdx/']) {
      const page = await visit(url + route);
      await expectGuide(page, '.expressive-code');
      await expectZoom(page);
    }

    await expectFeatures(
      (name) => visit(`${url}${name}/`),
      (page) => page.select(TOGGLE, 'dark'),
    );

    const page = await visit(`${url}nested/`, { system: 'dark' });
    await expectDrawn(page, 2);
    await expectHostFont(page);
    await expectMode(page, 'dark');
    for (const mode of ['light', 'dark']) {
      await page.select(TOGGLE, mode);
      await expectMode(page, mode);
      // The site's accent is green, and ours is not.
      const [[red, green, blue]] = await paintsOf(page, 'figure svg rect:not(.inkfence-card)', 'stroke');
      expect(green).toBeGreaterThan(Math.max(red, blue));
    }
  },
);

test('gives llms.txt the words of each diagram', async () => {
  await site.build({ LLMS: '1' });
  expect(site.read('dist/llms-full.txt')).toContain('From a file to Stock.');
  expect(site.read('dist/llms-full.txt')).not.toContain('.inkfence');
});

test('fails the build at the true line', async () => {
  site.edit(MARKDOWN, (text) => text + BROKEN);
  expect(await site.failingBuild()).toContain(`${MARKDOWN}:${lineOf(site.read(MARKDOWN), 'broken ->')}:`);
});
