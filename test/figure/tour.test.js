import { expect, test } from 'vitest';
import { litLabels } from '../support/figure.js';
import { fence, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const PARTS = ['Cart', 'Payment', 'Receipt', 'Warehouse', 'Courier', 'Customer'];
const FILLER = 'Words that make the item long. '.repeat(25);
const PAGE =
  `${fence('mermaid tour', `flowchart LR\n  ${PARTS.join(' --> ')}`)}\n` +
  ['**Cart**', '**Payment** and `receipt`', 'The whole', '**Courier**', '**Customer**', '**Cart**']
    .map((names, i) => `${i + 1}. ${names}. ${FILLER}\n`)
    .join('');
const lit = (page) => expect.poll(() => litLabels(page));

test.each([1000, 390])('at %i px, the pointer and the focus light parts with no script', async (width) => {
  const page = await open(await toHtml(PAGE, { client: false }), { width });
  await lit(page).toEqual(PARTS);
  await page.focus('.inkfence-item-1');
  await lit(page).toEqual(['Payment', 'Receipt']);
  await page.keyboard.press('Tab');
  await lit(page).toEqual(PARTS);
  await page.$eval('.inkfence-item-4', (item) => (document.activeElement.blur(), item.scrollIntoView()));
  await page.hover('.inkfence-item-4');
  await lit(page).toEqual(['Customer']);
  const { top, bottom, scrolled } = await page.$eval('figure', (figure) => ({
    ...figure.getBoundingClientRect().toJSON(),
    scrolled: scrollY,
  }));
  expect(scrolled).toBeGreaterThan(0);
  expect(top).toBeGreaterThanOrEqual(0);
  expect(bottom).toBeLessThan(650);
});

test('a tap lights an item, and the buttons go on from it', async () => {
  const page = await open(await toHtml(PAGE));
  await page.tap('.inkfence-item-0');
  await lit(page).toEqual(['Cart']);
  await page.click('.inkfence-next');
  await lit(page).toEqual(['Payment', 'Receipt']);
  await page.click('.inkfence-previous');
  await lit(page).toEqual(['Cart']);
});

test('the parts carry their numbers in print alone', async () => {
  const page = await open(await toHtml(PAGE));
  const numbers = () =>
    page.$$eval('.inkfence-numbers text', (texts) =>
      texts.filter((text) => text.getBoundingClientRect().width > 0).map((text) => text.textContent),
    );
  expect(await numbers()).toEqual([]);
  await page.emulateMediaType('print');
  expect(await numbers()).toEqual(['1', '6', '2', '2', '4', '5']);
});
