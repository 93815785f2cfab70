import { describe, expect, it } from 'vitest';
import { expectDrawn, useVisitor } from './support/checks.js';
import { hostChecks } from './support/host-checks.js';
import { BASE, commonPages, DOCUSAURUS } from './support/hosts.js';
import { IS_FULL, useSite } from './support/site.js';

const site = useSite('docusaurus', { files: commonPages(DOCUSAURUS) });
const checks = hostChecks(site, useVisitor(), DOCUSAURUS);
const html = (page) => site.read(`build/${page}/index.html`);
const FASTER = { FASTER: '1' };

describe.each([['faster and v4', FASTER], ...(IS_FULL ? [['webpack', {}]] : [])])('with %s', (_name, env) => {
  const build = () => site.build(env);

  it('draws docs, blog and pages in the look of the site', async () => {
    const output = await build();
    expect(output).toMatch(/docs\/warned\.md:4:.*colour/);
    expect(output).toMatch(/docs\/computed\.mdx:5:.*computed/);
    const url = await site.serve('build', BASE);
    await checks.expectHostLook(await checks.expectReadable(url));
    await checks.expectNavigation(url);
    await checks.expectFeaturesAt(url);
    await checks.expectOtherForms(url, output);
    for (const [path, count] of Object.entries({
      blog: 1,
      'blog/2026/01/01/post': 2,
      about: 1,
      computed: 1,
      'more/other': 1,
    })) {
      await expectDrawn(await checks.open(url + path), count);
    }
  });

  it('gives the local search separate words, and a feed no style sheet', () => {
    const index = site.read('build/search-index.json');
    expect(index).toMatch(/yes\s+no\s+Shopping\s+cart/);
    expect(index).not.toMatch(/Shoppingcart|yesno|inkfence/i);
    for (const feed of ['rss', 'atom']) {
      expect(site.read(`build/blog/${feed}.xml`)).toContain('a to b.');
      expect(site.read(`build/blog/${feed}.xml`)).not.toContain('.inkfence');
    }
  });

  it('rebuilds for a changed source, config file or version, and for deleted images', () =>
    checks.expectFreshRebuilds(build, html));
});

it('fails the build at the line of a broken diagram', () => checks.expectFailure(() => site.failingBuild(FASTER)));

it('follows edits in the dev server', async () => {
  site.remove('static');
  await checks.expectLiveEdits(await site.dev({ base: BASE, env: FASTER }));
});

// Here the config's loader, jiti, runs the whole package, the GIF capture too.
it('works with the remark plugin alone', async () => {
  site.remove('node_modules/.cache');
  await site.build({ ...FASTER, BARE: '1' });
  const url = await site.serve('build', BASE);
  await checks.expectReadable(url);
  await checks.expectNavigation(url);
});

it('takes its style sheet from a file', () => checks.expectStylesheetFile(() => site.build()));
