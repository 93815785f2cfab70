import { describe, expect, it } from 'vitest';
import { fence } from '../support/pages.js';
import { expectDrawn, useVisitor } from './support/checks.js';
import { expectQuiet, hostChecks } from './support/host-checks.js';
import { BASE, FUMADOCS, sitePages } from './support/hosts.js';
import { NODE_FOR_ASTRO } from './support/node.js';
import { IS_FULL, useSite } from './support/site.js';

const site = useSite('fumadocs', {
  node: NODE_FOR_ASTRO,
  files: {
    ...sitePages(FUMADOCS),
    'content/docs/plain.md': FUMADOCS.frontMatter + fence('mermaid', 'flowchart LR\n  a --> b'),
    'content/docs/whole.mdx': `${FUMADOCS.frontMatter}<include>../part.mdx</include>\n`,
    'content/part.mdx': `Shared.\n\n${fence('dot', 'digraph { Included -> b }')}`,
  },
});
const checks = hostChecks(site, useVisitor(), FUMADOCS);
const html = (page) => site.read(`out/docs/${page}.html`);

describe.each(IS_FULL ? ['--turbopack', '--webpack'] : ['--turbopack'])('with %s', (bundler) => {
  const build = () => site.build({}, bundler);

  it('draws pages in the look of the site', async () => {
    const output = await build();
    expectQuiet(output);
    const url = await checks.serve();
    await checks.expectHostLook(await checks.expectReadable(url));
    await checks.expectNavigation(url);
    await checks.expectFeaturesAt(url);
    await checks.expectOtherForms(url, output);
    for (const name of ['plain', 'whole']) await expectDrawn(await checks.open(url + name), 1);
    checks.expectTextCopies();
  });

  it.runIf(IS_FULL)('rebuilds for a changed source, config file or version, and for deleted images', () =>
    checks.expectFreshRebuilds(build, html),
  );

  it('fails each build at the line of a broken diagram', () =>
    checks.expectFailure(() => site.failingBuild({}, bundler)));

  it('follows edits in the dev server', async () => {
    site.remove('public');
    const server = await site.dev({
      base: BASE + FUMADOCS.route,
      hostFlag: '--hostname',
      args: [bundler],
      env: { SERVER: '1' },
    });
    // Next's webpack server refreshes no page for a change in a chunk that is loaded on demand, as Fumadocs's pages are.
    await checks.expectLiveEdits(server, { configNeedsReload: bundler === '--webpack' });
  });
});

it.runIf(IS_FULL)('places an error in the file that a page includes', async () => {
  site.edit('content/part.mdx', (text) => text.replace('->', '-> ->'));
  expect(await site.failingBuild()).toContain('content/part.mdx:4:');
});

it.runIf(IS_FULL)("keeps the site's own plugins, in its config file and in a collection", async () => {
  const plugin = (word) => `() => (tree) => void tree.children.push({ type: 'text', value: '${word}' })`;
  site.edit('source.config.ts', `export default { mdxOptions: { remarkPlugins: [${plugin('From the config')}] } };`);
  await site.build();
  expect(html('guide')).toMatch(/<figure[^]*From the config/);
  site.edit('lib/source.js', (code) =>
    `import { applyMdxPreset } from 'fumadocs-mdx/config';\n${code}`.replace(
      'postprocess',
      `mdxOptions: applyMdxPreset({ remarkPlugins: [${plugin('From the collection')}] }), postprocess`,
    ),
  );
  await site.build();
  expect(html('guide')).toMatch(/<figure[^]*From the collection/);
});

it('takes its style sheet from a file', () => checks.expectStylesheetFile(() => site.build()));
