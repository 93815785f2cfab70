import { describe, expect, it } from 'vitest';
import { fence } from '../support/pages.js';
import { textOf, useVisitor } from './support/checks.js';
import { hostChecks } from './support/host-checks.js';
import { BASE, ELEVENTY, sitePages } from './support/hosts.js';
import { NODE_FOR_ASTRO } from './support/node.js';
import { useSite } from './support/site.js';

const LABELS = ['{{ title }}', '{% if x %}', '{# note #}'];
const site = useSite('eleventy', {
  node: NODE_FOR_ASTRO,
  files: {
    ...sitePages(ELEVENTY),
    'content/braces.md': [
      '---\ntitle: From the data\n---\n',
      fence('dot', `digraph { ${LABELS.map((label) => `"${label}"`).join(' -> ')} }`),
      '{% raw %}\n',
      fence('mermaid', 'flowchart LR\n  a{{Outside}}'),
      '{% endraw %}\n',
      fence('mermaid', '{% raw %}\nflowchart LR\n  a{{Inside}}\n{% endraw %}'),
      fence('text', '{{ title }}'),
      '{% include "part.md" %}\n',
    ].join('\n'),
    '_includes/part.md': fence('mermaid', 'flowchart LR\n  a{{Included}}'),
  },
});
const checks = hostChecks(site, useVisitor(), ELEVENTY);

describe.each([
  ['Liquid and no other plugin', { PLAIN: '1' }],
  ["Nunjucks and the starter's plugins", {}],
])('with %s', (_name, env) => {
  it('draws pages, and leaves the braces of labels alone', async () => {
    site.remove('_site');
    const output = await site.build(env);
    expect(output).toMatch(/content\/warned\.md:4:.*colour/);
    const url = await checks.serve();
    await checks.expectHostLook(await checks.expectReadable(url));
    await checks.expectZoom(await checks.open(`${url}large/`));
    await checks.expectFeaturesAt(url);
    await checks.expectOtherForms(url, output);
    const page = await checks.open(`${url}braces/`);
    expect((await textOf(page)).split('\n')).toEqual([...LABELS, 'Outside', 'Inside', 'Included']);
    expect(await textOf(page, 'pre')).toContain('From the data');
  });
});

it('gives a feed and a summary no style sheet or script', () => {
  expect(site.read('_site/feed.xml')).toMatch(/Fill the basket/);
  expect(site.read('_site/feed.xml')).not.toMatch(/\.inkfence|addEventListener/);
  expect(/name="description" content="(.*)"/.exec(site.read('_site/large/index.html'))[1]).toMatch(
    /^Large Checkout Browse the shop Fill/,
  );
});

it('fails each build at the line of a broken diagram', () => checks.expectFailure(() => site.failingBuild()));

it('follows edits in the dev server', async () => {
  site.remove('_site');
  await checks.expectLiveEdits(await site.dev({ base: BASE, hostFlag: null }));
});

it('takes its style sheet from a file', () => checks.expectStylesheetFile(() => site.build()));
