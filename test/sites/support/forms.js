// A page with the forms of other tools, and what every host must make of it.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { expectDrawn, lineOf, textOf } from './checks.js';

export const FORMS = readFileSync(new URL('../../../fixtures/hosts/forms.md', import.meta.url), 'utf8');

/** `file` is the page's source in `site`, and `output` what the build printed. */
export async function expectForms(page, site, file, output) {
  await expectDrawn(page, 6);
  const labels = ['Quarto', 'Pandoc', 'Azure', 'Element', 'Component', 'Exported'];
  expect((await textOf(page)).split('\n').filter((label) => labels.includes(label))).toEqual(labels);
  const shown = await page.$eval('body', (body) => body.innerText);
  expect(shown).toMatch(/Before the block\.[^]*After the block\.[^]*unfinished/);
  expect(shown).not.toMatch(/:::|Diagram source/);
  expect(await page.$('picture')).toBeNull();
  expect(output).toMatch(new RegExp(`${file}:${lineOf(site.read(file), 'unfinished')}:\\d+: warning`));
}
