import { describe, expect, it } from 'vitest';
import { useVisitor } from './support/checks.js';
import { featurePages } from './support/features.js';
import { BASE, NEXT, reactHostChecks } from './support/react-hosts.js';
import { useSite } from './support/site.js';

const site = useSite('next', { files: featurePages(NEXT.pathOf) });
const checks = reactHostChecks(site, useVisitor(), NEXT);
const html = (page) => site.read(`out/${page}.html`);

describe.each(['--turbopack', '--webpack'])('with %s', (bundler) => {
  async function run(passes) {
    const { code, output } = await site.npm(['run', 'build', '--', bundler]);
    expect(code === 0, output).toBe(passes);
    return output;
  }
  const build = () => run(true);

  it('exports pages with diagrams', async () => {
    expect(await build()).toMatch(/app\/warned\/page\.mdx:4:.*colour/);
    const url = await site.serve('out', BASE);
    await checks.expectHostLook(await checks.expectReadable(url));
    await checks.expectNavigation(url);
    await checks.expectFeaturesAt(url);
  });

  // With the next test, they are deleted twice in a row.
  if (bundler === '--turbopack')
    it('writes deleted images again', async () => {
      site.remove('public');
      await build();
      await checks.expectFeaturesAt(await site.serve('out', BASE), ['gif']);
    });

  it('rebuilds for a changed source, config file or version, and for deleted images', () =>
    checks.expectFreshRebuilds(build, html));

  it('fails the build at the line of a broken diagram', () => checks.expectFailure(() => run(false)));

  it('follows edits in the dev server', async () => {
    site.remove('public');
    const server = await site.dev({ base: BASE, hostFlag: '--hostname', args: [bundler], env: { SERVER: '1' } });
    await checks.expectLiveEdits(server);
  });
});

it('works with the remark plugin alone', async () => {
  await site.build({ BARE: '1' });
  const url = await site.serve('out', BASE);
  await checks.expectReadable(url);
  await checks.expectNavigation(url);
});
