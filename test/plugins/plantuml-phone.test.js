import { createRenderer } from 'inkfence';
import { expect, it } from 'vitest';
import { collisions, holderOf, partsOf } from '../support/figure.js';
import { fence, toHtml } from '../support/pages.js';
import { useBrowser } from '../support/reader.js';

const open = useBrowser();
const onPhone = async (source) => partsOf(await open(await toHtml(fence('plantuml', source)), { width: 390 }));

const activity = (more = '') => `start
if (Paid?) then (yes)
  if (Stocked?) then (here)
    :Pack everything; <<#pink>>
  else (elsewhere)
    :Reorder everything;
  endif
else (no)
  if (Reminded?) then (twice)
    :Cancel everything;
    ${more}
  else (never)
    :Remind the customer;
  endif
endif
stop`;

it('lays a wide activity out anew for a phone, with all of its words and colours', async () => {
  const { texts, shapes } = await onPhone(activity());
  const words = 'Paid? yes no Stocked? here elsewhere Reminded? twice never Pack Reorder Cancel Remind the customer';
  const shown = texts.flatMap(({ text }) => text.trim().split(' ')).filter((word) => word !== 'everything');
  expect(shown.toSorted()).toEqual(words.split(' ').toSorted());
  expect(Math.max(...shapes.map(({ right }) => right))).toBeLessThan(375);
  expect(Math.min(...texts.map(({ px }) => px))).toBeGreaterThanOrEqual(10);
  expect(collisions(texts)).toEqual([]);
  const pack = texts.find(({ text }) => text.startsWith('Pack'));
  expect(holderOf(pack, shapes).fill).toEqual([255, 192, 203]);
});

it('does not lose the note of an activity to fit a phone', async () => {
  const { texts } = await onPhone(activity('note right: refund'));
  expect(texts.map(({ text }) => text)).toContain('refund');
});

it('follows each branch of an `elseif` to what comes next, with only its own label', async () => {
  const source = 'if (A?) then (one)\n:a;\nelseif (B?) then (two)\n:b;\nelse (none)\nendif\n:next;';
  const { diagram } = await createRenderer({ cache: false }).render({ lang: 'plantuml', source });
  const arriving = diagram.model.edges.filter(({ to }) => to === 'next').map(({ from, label }) => `${from}:${label}`);
  expect(arriving.toSorted()).toEqual(['B?:none', 'a:', 'b:']);
});
