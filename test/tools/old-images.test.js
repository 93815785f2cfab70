import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { fence, project } from '../support/pages.js';
import { runNode, write } from '../support/repository.js';

const picture = (label) => fence('steps format=png mode=light', label);

it('`inkfence build` removes the images that its pages stop showing, and no others', async () => {
  const foreign = `${'0'.repeat(16)}.png`;
  const cwd = project({
    'docs/a.md': `${picture('Old')}${picture('Shared')}![Mine](inkfence/${foreign})`,
    'docs/b.md': picture('Shared'),
    [`out/inkfence/${foreign}`]: 'mine',
  });
  const build = async (source) =>
    expect(await runNode([resolve(manifest.bin.inkfence), 'build', source, '-o', 'out'], { cwd })).toMatchObject({
      code: 0,
    });
  const shownBy = (page) => readFileSync(join(cwd, 'out', page), 'utf8').match(/\w+\.png/g);
  await build('docs');
  write(cwd, { 'docs/a.md': picture('New') });
  await build('docs/a.md');
  expect(new Set(readdirSync(join(cwd, 'out/inkfence')))).toEqual(
    new Set([foreign, ...shownBy('a.html'), ...shownBy('b.html')]),
  );
});
