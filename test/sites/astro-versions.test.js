// Starlight on the oldest and the newest of Astro 5 and 6, and on the 7.x that differ from the newest.
import { describe, expect, test } from 'vitest';
import { BASE, BROKEN, expectGuide, expectZoom, guide, INCLUDED } from './support/astro.js';
import { expectDrawn, expectMode, lineOf, textOf, useVisitor } from './support/checks.js';
import { expectFeatures, featurePages } from './support/features.js';
import { expectForms, FORMS } from './support/forms.js';
import { NODE_FOR_ASTRO } from './support/node.js';
import { IS_FULL, useSite, versionsOf } from './support/site.js';

const PAGE = 'src/content/docs/md.md';
const FORMS_PAGE = 'src/content/docs/forms.md';
const TOGGLE = 'header starlight-theme-select select';
const visit = useVisitor();

describe.each(IS_FULL ? versionsOf('starlight') : ['5.18'])('Astro %s', (version) => {
  const site = useSite('starlight', {
    version,
    node: NODE_FOR_ASTRO,
    files: {
      ...INCLUDED,
      ...featurePages((name) => `src/content/docs/${name}.md`, '---\ntitle: Feature\n---\n'),
      [FORMS_PAGE]: `---\ntitle: Forms\n---\n${FORMS}`,
      [PAGE]: guide('../../..'),
      'src/content/docs/mdx.mdx': guide('../../..'),
    },
  });
  const built = () => site.read('dist/md/index.html');

  test('draws every page, and leaves those with no diagram whole', async () => {
    const output = await site.build();
    const url = await site.serve('dist', BASE);
    await expectForms(await visit(`${url}forms/`), site, FORMS_PAGE, output);
    expect(await textOf(await visit(url), 'main')).toContain('A page with no diagram.');
    for (const route of ['md/', 'mdx/']) {
      const page = await visit(url + route);
      await expectGuide(page, '.expressive-code');
      await expectZoom(page);
    }
    await expectFeatures(
      (name) => visit(`${url}${name}/`),
      (page) => page.select(TOGGLE, 'dark'),
      ['comment', 'gif'],
    );
    const page = await visit(`${url}nested/`, { system: 'dark' });
    await expectDrawn(page, 2);
    await expectMode(page, 'dark');
  });

  test('draws a stored page again when its included file changes', async () => {
    site.edit('diagrams/stock.mmd', (text) => text.replace('Stock', 'Restocked'));
    await site.build();
    expect(built()).toContain('Restocked');
  });

  test('fails each build of a broken diagram', async () => {
    // Astro swallows only the errors of .md files, so the .mdx one must not be what fails.
    site.remove('src/content/docs/mdx.mdx');
    site.edit('diagrams/checkout.dot', 'digraph {\n  broken -> -> here\n}\n');
    for (const run of ['first', 'second']) expect(await site.failingBuild(), run).toContain('checkout.dot:2:');
  });

  test.runIf(version === '5.18')('fails each build when the fault is not in a diagram', async () => {
    site.edit('inkfence.config.json', '{ "theme": { "fontFile": "missing.ttf" } }');
    site.remove('src/content/docs/nested.mdx');
    for (const run of ['first', 'second']) expect(await site.failingBuild(), run).toContain('missing.ttf');
  });

  test.runIf(version === '5.18')('fails each build with the remark plugin alone', async () => {
    site.edit('astro.config.mjs', (config) =>
      config
        .replace('inkfence/astro', 'inkfence/remark')
        .replace(', inkfence()', '')
        .replace('{ processor }', '{ remarkPlugins: [inkfence] }'),
    );
    site.edit(PAGE, (text) => text + BROKEN);
    const place = `${PAGE}:${lineOf(site.read(PAGE), 'broken ->')}:`;
    for (const run of ['first', 'second']) expect(await site.failingBuild(), run).toContain(place);
  });
});
