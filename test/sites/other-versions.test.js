// The oldest version of each host that is supported, and those between that differ. Astro has a file of its own.
import { describe, expect, it } from 'vitest';
import { fence } from '../support/pages.js';
import { textOf, useVisitor } from './support/checks.js';
import { hostChecks } from './support/host-checks.js';
import { commonPages, DOCUSAURUS, ELEVENTY, FUMADOCS, NEXT, NEXTRA, sitePages, VITEPRESS } from './support/hosts.js';
import { NODE_FOR_ASTRO } from './support/node.js';
import { IS_FULL, useSite, versionsOf } from './support/site.js';

const visit = useVisitor();
const HOSTS = [DOCUSAURUS, NEXT, FUMADOCS, NEXTRA, VITEPRESS, ELEVENTY];

describe
  .runIf(IS_FULL)
  .each(HOSTS.flatMap((host) => versionsOf(host.name).map((version) => [host.name, version, host])))(
  '%s %s',
  (name, version, host) => {
    const files = [DOCUSAURUS, NEXT].includes(host) ? commonPages(host) : sitePages(host);
    const site = useSite(name, { version, files, ...(version.includes('alpha') && { node: NODE_FOR_ASTRO }) });
    const checks = hostChecks(site, visit, host);

    it('draws pages', async () => {
      const output = await site.build();
      const url = await checks.serve();
      await checks.expectReadable(url);
      if (host !== ELEVENTY) await checks.expectNavigation(url);
      await checks.expectFeaturesAt(url);
      await checks.expectOtherForms(url, output);
      if (host === FUMADOCS) checks.expectTextCopies();
    });

    it.runIf(host === VITEPRESS && version.startsWith('2'))('counts links from the included file', async () => {
      const link = fence('mermaid', 'flowchart LR\n  a --> b\n  click b "../large.md"');
      site.edit('docs/sub/part.md', `![Part](./g.dot)\n\n${link}`);
      site.edit('docs/sub/g.dot', 'digraph { Beside }');
      site.edit('docs/whole.md', '<!--@include: ./sub/part.md-->\n');
      await site.build();
      const page = await checks.open(`${await checks.serve()}whole`);
      expect(await textOf(page)).toContain('Beside');
      expect(await page.$eval('svg a', (one) => one.getAttribute('href'))).toMatch(/^\.\/large(\.html)?$/);
    });

    it('fails each build of a broken diagram', () => checks.expectFailure(() => site.failingBuild()));
  },
);
