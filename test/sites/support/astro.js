// The page that both Astro sites build in every format, and what it must look like.
import { expect } from 'vitest';
import { expectDrawn, textOf } from './checks.js';

export const BASE = '/docs/';

export const INCLUDED = {
  'diagrams/stock.mmd': 'flowchart LR\n  a[From a file] --> b[Stock]\n',
  'diagrams/checkout.dot': 'digraph { rankdir=LR; "From a link" -> Checkout }\n',
};

const STEPS = Array.from({ length: 12 }, (_, i) => `s${i}[Step number ${i}]`).join(' --> ');

/** `up` leads from the page's folder to the site's. */
export const guide = (up, frontMatter = '') => `---
title: Guide
${frontMatter}
---

Orders take "these" steps.

\`\`\`mermaid title="Orders" source
flowchart LR
  cart["Cart {1} -- 'a' & b"] --> pay[Pay]
  click pay "/pay/"
\`\`\`

- In a list:

  \`\`\`mermaid file=${up}/diagrams/stock.mmd
  \`\`\`

Before *it* ![Checkout](${up}/diagrams/checkout.dot) and after.

\`\`\`mermaid fit=scroll
flowchart LR
  ${STEPS}
\`\`\`

\`\`\`js
const code = 'stays code';
\`\`\`
`;

export const BROKEN = '\n```dot\ndigraph {\n  broken -> -> here\n}\n```\n';
export const WARNED = '\n```dot\ndigraph {\n  a [shape=nosuchshape]\n}\n```\n';

export async function expectGuide(page, highlighted) {
  await expectDrawn(page, 4);
  const labels = await textOf(page);
  for (const label of ["Cart {1} -- 'a' & b", 'From a file', 'From a link']) expect(labels).toContain(label);
  expect(await page.$eval('figure svg a', (link) => link.getAttribute('href'))).toBe(`${BASE}pay/`);
  expect(await textOf(page, 'main p')).toMatch(/^Before it\s+and after\.$/m);
  expect(await textOf(page, '.inkfence-source pre')).toContain('click pay');
  expect(await textOf(page, highlighted)).toContain('stays code');
}

export async function expectZoom(page) {
  const button = await page.waitForSelector('figure:last-of-type:not(li *) .inkfence-zoom', {
    visible: true,
    timeout: 10_000,
  });
  await button.click();
  await page.waitForSelector('dialog[open] svg', { visible: true, timeout: 10_000 });
  await page.keyboard.press('Escape');
  expect(page.problems).toEqual([]);
}
