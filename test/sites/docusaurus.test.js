import { describe, expect, it } from 'vitest';
import { expectDrawn, useVisitor } from './support/checks.js';
import { featurePages } from './support/features.js';
import { BASE, DOCUSAURUS, reactHostChecks } from './support/react-hosts.js';
import { useSite } from './support/site.js';

const site = useSite('docusaurus', { files: featurePages(DOCUSAURUS.pathOf) });
const checks = reactHostChecks(site, useVisitor(), DOCUSAURUS);
const html = (page) => site.read(`build/${page}/index.html`);
const FASTER = { FASTER: '1' };

describe.each([
  ['faster and v4', FASTER],
  ['webpack', {}],
])('with %s', (_name, env) => {
  const build = () => site.build(env);

  it('draws docs, blog and pages in the look of the site', async () => {
    expect(await build()).toMatch(/docs\/warned\.md:4:.*colour/);
    const url = await site.serve('build', BASE);
    await checks.expectHostLook(await checks.expectReadable(url));
    await checks.expectNavigation(url);
    await checks.expectFeaturesAt(url);
    for (const [path, count] of Object.entries({ blog: 1, 'blog/2026/01/01/post': 2, about: 1, 'more/other': 1 })) {
      await expectDrawn(await checks.open(url + path), count);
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

it('works with the remark plugin alone', async () => {
  site.remove('node_modules/.cache');
  await site.build({ ...FASTER, BARE: '1' });
  const url = await site.serve('build', BASE);
  await checks.expectReadable(url);
  await checks.expectNavigation(url);
});
