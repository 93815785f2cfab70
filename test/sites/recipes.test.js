// Runs the code of docs/recipes.md.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fence } from '../support/pages.js';
import { expectDrawn, expectMode, textOf, useVisitor } from './support/checks.js';
import { NODE_FOR_ASTRO } from './support/node.js';
import { useSite } from './support/site.js';

const docs = readFileSync(new URL('../../docs/recipes.md', import.meta.url), 'utf8');
const recipes = [...docs.matchAll(/```js title="(.+)"\n([^]*?)```/g)].map((match) => match.slice(1));

const LABEL = 'GET /{id} {{ a }} <b>';
const STEPS = Array.from({ length: 14 }, (_, i) => `step${i}`).join(' -> ');
const PAGE = `# Page\n\n${fence('dot title="Two {steps}"', `digraph { "${LABEL}" -> b }`)}\n${fence('dot', `digraph { ${STEPS} }`)}`;

/** Each host with its page, its command, and the folder in which that leaves index.html. */
const HOSTS = [
  ['Rspress', 'docs/index.md', 'rspress build', 'doc_build'],
  ['Velite', 'content/posts/page.md', 'node build.js velite', 'out'],
  ['mdsvex', 'page.svx', 'node build.js mdsvex', 'out'],
  ['react-markdown', 'react.md', 'node build.js react', 'out'],
  ['rehype-sanitize', 'sanitized.md', 'node build.js sanitize', 'out'],
];

/** They need a newer Node, and VuePress and Rspress would share the folder `docs`. */
const MORE_HOSTS = [
  ['Fumadocs on Vite', 'content/docs/page.mdx', 'vite build --ssr fumadocs.js && node dist/fumadocs.js', 'out'],
  ['VuePress', 'docs/README.md', 'vuepress build docs', 'docs/.vuepress/dist'],
  ['Marp', 'slides.md', 'marp --no-stdin slides.md -o deck/index.html', 'deck'],
];

/** A slide cuts off what is too tall for it. */
const pageFor = (file) => (file === 'slides.md' ? PAGE.replace('{ step0', '{ rankdir=LR; step0') : PAGE);

function inSite(name, hosts, node) {
  const site = useSite(name, {
    node,
    files: Object.fromEntries([...recipes, ...hosts.map(([, file]) => [file, pageFor(file)])]),
  });
  return hosts.map((host) => [...host, site]);
}

const visit = useVisitor();

describe.each([...inSite('recipes', HOSTS), ...inSite('more-recipes', MORE_HOSTS, NODE_FOR_ASTRO)])(
  '%s',
  (_name, file, command, out, site) => {
    const build = () => site.npm(['exec', '--call', command]);

    it('draws a page, with its braces as text and its CSS as CSS', async () => {
      const { code, output } = await build();
      expect(code, output).toBe(0);
      const page = await visit(await site.serve(out));
      await expectDrawn(page, 2);
      expect(await textOf(page)).toContain(LABEL);
      expect(await textOf(page, 'figcaption')).toBe('Two {steps}');
      expect(await page.$eval('body', (body) => body.innerText)).not.toContain('inkfence');
      await expectMode(page, 'light');
    });

    it('fails each build at the line of a broken diagram', async () => {
      site.edit(file, (text) => text.replace('-> b', '-> -> b'));
      for (const run of ['first', 'second']) {
        const { code, output } = await build();
        expect(code, run).not.toBe(0);
        expect(output).toContain(`${file}:4:`.replace(/^(react|slides)\.md/, '<input>'));
      }
    });
  },
);
