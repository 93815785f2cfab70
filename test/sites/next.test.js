import { describe, expect, it, onTestFinished } from 'vitest';
import { expectDrawn, textOf, useVisitor } from './support/checks.js';
import { expectQuiet, hostChecks } from './support/host-checks.js';
import { BASE, commonPages, NEXT } from './support/hosts.js';
import { IS_FULL, useSite } from './support/site.js';

const site = useSite('next', { files: commonPages(NEXT) });
const checks = hostChecks(site, useVisitor(), NEXT);
const html = (page) => site.read(`out/${page}.html`);

/** A page that next-mdx-remote compiles, with `inkfence/remark` imported by a server component. */
async function expectRemote(url) {
  const page = await checks.open(`${url}remote`);
  await expectDrawn(page, 2);
  expect(await textOf(page)).toContain('GET /users/{id}');
}

describe.each(['--turbopack', '--webpack'])('with %s', (bundler) => {
  async function run(passes) {
    const { code, output } = await site.npm(['run', 'build', '--', bundler]);
    expect(code === 0, output).toBe(passes);
    return output;
  }
  const build = () => run(true);
  const runs = IS_FULL || bundler === '--turbopack';

  it('exports pages with diagrams', async () => {
    const output = await build();
    expectQuiet(output);
    const url = await site.serve('out', BASE);
    await checks.expectHostLook(await checks.expectReadable(url));
    await checks.expectNavigation(url);
    await checks.expectFeaturesAt(url);
    await checks.expectOtherForms(url, output);
    await expectRemote(url);
  });

  // With the next test, they are deleted twice in a row.
  if (bundler === '--turbopack')
    it('writes deleted images again', async () => {
      site.remove('public');
      await build();
      await checks.expectFeaturesAt(await site.serve('out', BASE), ['gif']);
    });

  it.runIf(runs)('rebuilds for a changed source, config file or version, and for deleted images', () =>
    checks.expectFreshRebuilds(build, html),
  );

  it.runIf(runs)('fails the build at the line of a broken diagram', () => checks.expectFailure(() => run(false)));

  it.runIf(runs)('follows edits in the dev server', async () => {
    site.remove('public');
    const server = await site.dev({ base: BASE, hostFlag: '--hostname', args: [bundler], env: { SERVER: '1' } });
    await checks.expectLiveEdits(server);
  });
});

it.runIf(IS_FULL)('works with the remark plugin alone', async () => {
  await site.build({ BARE: '1' });
  const url = await site.serve('out', BASE);
  await checks.expectReadable(url);
  await checks.expectNavigation(url);
  await expectRemote(url);
});

it.runIf(IS_FULL)('fails each build of a broken diagram in next-mdx-remote', async () => {
  site.edit('posts/remote.mdx', (text) => text.replace('-->', '--> -->'));
  for (const run of ['first', 'second']) expect(await site.failingBuild(), run).toContain('<input>:5:');
});

it.runIf(IS_FULL).each([
  [
    'next.config.js',
    "const withInkfence = require('inkfence/next');\nconst createMDX = require('@next/mdx');\nmodule.exports =",
  ],
  ['next.config.ts', "import withInkfence from 'inkfence/next';\nimport createMDX from '@next/mdx';\nexport default"],
])('loads from %s', async (name, start) => {
  const config = site.read('next.config.mjs');
  onTestFinished(() => site.write('next.config.mjs', config));
  for (const old of ['next.config.mjs', 'out']) site.remove(old);
  site.edit(name, `${start} withInkfence(createMDX()({ output: 'export', pageExtensions: ['jsx', 'mdx'] }));`);
  await site.build();
  expect(html('guide')).toContain('<figure class="inkfence"');
});
