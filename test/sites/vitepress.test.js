import { expect, it } from 'vitest';
import { fence } from '../support/pages.js';
import { expectDrawn, textOf, useVisitor } from './support/checks.js';
import { hostChecks } from './support/host-checks.js';
import { BASE, sitePages, VITEPRESS } from './support/hosts.js';
import { useSite } from './support/site.js';

const LABEL = String.raw`{{ 1 + 1 }} 'a' \ <script>`;
const site = useSite('vitepress', {
  files: {
    ...sitePages(VITEPRESS),
    'docs/parts/shared.md': `Shared.\n\n${fence('dot', 'digraph { Included -> b }')}`,
    'docs/vue.md': [
      '<script setup>\nconst own = "From the script";\n</script>\n\n# Vue\n\n{{ own }}\n',
      fence(`dot title="{{ caption }}" source`, `digraph { a [label="${LABEL.replace('\\', '\\\\')}"] }`),
      '<!--@include: ./parts/shared.md-->\n',
      `::: code-group\n\n${fence('dot [Picture]', 'digraph { Tabbed }')}\n${fence('js [Code]', 'const code = 1;')}\n:::\n`,
      '<<< ./steps.mmd{mermaid}\n',
    ].join('\n'),
  },
});
const visit = useVisitor();
const checks = hostChecks(site, visit, VITEPRESS);

it('draws pages in the look of the site', async () => {
  const output = await site.build();
  expect(output).toMatch(/docs\/warned\.md:4:.*colour/);
  const url = await checks.serve();
  await checks.expectHostLook(await checks.expectReadable(url));
  await checks.expectNavigation(url);
  await checks.expectFeaturesAt(url);
  await checks.expectOtherForms(url, output);
  await expectDrawn(await visit(`${url}guide`, { scripts: false }), 2);
});

it("keeps labels from Vue, and works with VitePress's own syntax", async () => {
  const page = await checks.open(`${await checks.serve()}vue`);
  await expectDrawn(page, 3);
  expect((await textOf(page)).split('\n')).toEqual([LABEL, 'Included', 'b', 'Tabbed']);
  expect(await textOf(page, 'figcaption')).toBe('{{ caption }}');
  expect(await textOf(page, 'main')).toMatch(/From the script[^]*one\[Original\]/);
  const isShown = () => page.$eval('.vp-code-group figure', (figure) => figure.checkVisibility());
  expect([await textOf(page, '.tabs label'), await isShown()]).toEqual(['Picture\nCode', true]);
  await page.click('.tabs label:last-of-type');
  await expect.poll(isShown).toBe(false);
});

it('is found by the local search, and gives a feed no style sheet', async () => {
  const page = await checks.open(await checks.serve());
  await page.click('#local-search button');
  await page.locator('#localsearch-input').fill('basket');
  await expect.poll(() => textOf(page, '.VPLocalSearchBox .result')).toContain('Large');
  const [{ html }] = JSON.parse(site.read(`${VITEPRESS.out}/feed.json`));
  expect(html).toMatch(/<figure class="inkfence"[^]*Jerry/);
  expect(html).not.toContain('.inkfence');
});

it('fails each build at the line of a broken diagram', () => checks.expectFailure(() => site.failingBuild()));

it('places an error in the file that a page includes', async () => {
  site.edit('docs/parts/shared.md', (text) => text.replace('->', '-> ->'));
  expect(await site.failingBuild()).toContain('docs/parts/shared.md:4:');
});

it('follows edits in the dev server', async () => {
  site.remove(VITEPRESS.public);
  await checks.expectLiveEdits(await site.dev({ base: BASE }));
});

it('takes its style sheet from a file', () => checks.expectStylesheetFile(() => site.build()));
