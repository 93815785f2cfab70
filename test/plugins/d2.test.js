import { createRenderer } from 'inkfence';
import { expect, it } from 'vitest';
import { project } from '../support/pages.js';

it('gives the install command when the peer is missing', async () => {
  const { diagnostics } = await createRenderer({ root: project(), cache: false }).render({
    lang: 'd2',
    source: 'a -> b',
  });
  expect(diagnostics).toMatchObject([{ severity: 'error', hint: expect.stringMatching(/npm install .*@d2lang\/d2/) }]);
});
