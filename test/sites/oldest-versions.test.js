// The oldest Docusaurus and Next that are supported.
import { describe, it } from 'vitest';
import { useVisitor } from './support/checks.js';
import { featurePages } from './support/features.js';
import { BASE, DOCUSAURUS, NEXT, reactHostChecks } from './support/react-hosts.js';
import { useSite, versionsOf } from './support/site.js';

const visit = useVisitor();

describe.each([DOCUSAURUS, NEXT].flatMap((host) => versionsOf(host.name).map((version) => [host.name, version, host])))(
  '%s %s',
  (name, version, host) => {
    const site = useSite(name, { version, files: featurePages(host.pathOf) });
    const checks = reactHostChecks(site, visit, host);

    it('draws pages', async () => {
      await site.build();
      const url = await site.serve(host.out, BASE);
      await checks.expectReadable(url);
      await checks.expectNavigation(url);
      await checks.expectFeaturesAt(url);
    });

    it('fails each build of a broken diagram', () => checks.expectFailure(() => site.failingBuild()));
  },
);
