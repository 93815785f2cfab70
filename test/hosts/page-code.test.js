import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fence, processPage, project } from '../support/pages.js';

const STEPS = Array.from({ length: 14 }, (_, i) => `step${i}`).join(' -> ');
const PAGE = fence('dot', `digraph { ${STEPS} }`);

it('writes the CSS and the script that would be inline to files, and lists them for the host', async () => {
  const root = project();
  const inline = String(await processPage(PAGE, { root }));
  const file = await processPage(PAGE, { root, stylesheet: 'file', base: '/site/' });
  const [, css] = /<link rel="stylesheet" href="\/site\/(inkfence\/\w+\.css)"/.exec(String(file));
  const [, js] = /<script src="\/site\/(inkfence\/\w+\.js)"><\/script>/.exec(String(file));
  const paths = [css, js].map((name) => join(root, 'public', name));
  expect(file.data.inkfence.images).toEqual(paths);
  for (const path of paths) expect(inline).toContain(`>${readFileSync(path, 'utf8')}</`);
  expect(String(file)).not.toMatch(/<style| style=/);
});

it('refuses a site with no folder for them', async () => {
  await expect(async () => processPage(PAGE, { stylesheet: 'file', assets: false })).rejects.toThrow('needs a folder');
});
