import { describe, expect, it } from 'vitest';
import { chain, drillDown } from '../support/diagrams.js';
import { ENGINES, textsOf, useEngine } from '../support/engines.js';
import { fence, toHtml } from '../support/pages.js';

const chart = (id, label) => `## chart ${id} ${id}\n\n${fence('mermaid', `flowchart LR\n  ${label}`)}\n`;
const LINKS = ['top:left', 'top:right', 'left:deep', 'right:deep'].map((pair) => pair.split(':'));
const TWO_WAYS =
  `\`\`\`\`mmdx id=x\n<!-- mmdx\n${JSON.stringify({ entry: 'top', links: LINKS.map(([from, to]) => ({ from, label: to, to })) })}\n-->\n\n` +
  `${chart('top', 'left --- right')}${chart('left', 'deep')}${chart('right', 'deep')}${chart('deep', 'floor')}\`\`\`\``;

const shown = (tab) =>
  expect.poll(() =>
    tab.run(() =>
      [...document.querySelectorAll('.inkfence-chart')].flatMap(({ id, offsetWidth }) => (offsetWidth ? id : [])),
    ),
  );
const back = (tab) => tab.run(() => history.back());

describe.each(ENGINES)('in %s', (engine) => {
  const open = useEngine(engine);

  it('a drill-down goes back to its first chart after a reload', async () => {
    const tab = await open(await toHtml(TWO_WAYS));
    await tab.click('svg a[href="#x-left"]');
    await shown(tab).toEqual(['x-left']);
    await tab.reload();
    await shown(tab).toEqual(['x-left']);
    await back(tab);
    await shown(tab).toEqual(['x-top']);
  });

  it("its own Back and its trail follow the reader's path", async () => {
    const tab = await open(await toHtml(TWO_WAYS));
    for (const way of ['right', 'left']) {
      for (const id of [`x-${way}`, 'x-deep']) {
        await tab.click(`svg a[href="#${id}"]`);
        await shown(tab).toEqual([id]);
      }
      expect(await tab.run(() => document.querySelector('#x-deep .inkfence-trail').textContent)).toBe(
        `← Backtop›${way}›deep`,
      );
      for (const id of [`x-${way}`, 'x-top']) {
        await tab.click('.inkfence-back');
        await shown(tab).toEqual([id]);
      }
    }
  });

  it('one Back returns from a link that was followed in the viewer, and the next leaves the page', async () => {
    const before = '/before.html';
    const tab = await open(await toHtml(fence('mermaid fit=scroll', `${chain(9)}\n  click n0 "/other.html"`)), {
      before,
    });
    const here = await tab.run(() => location.pathname);
    const path = () => expect.poll(() => tab.run(() => location.pathname));
    await tab.click('.inkfence-zoom');
    await tab.click('dialog svg a');
    await path().toBe('/other.html');
    await back(tab);
    await path().toBe(here);
    await back(tab);
    await path().toBe(before);
  });

  it('the viewer keeps its zoom through a resize', async () => {
    const tab = await open(await toHtml(fence('mermaid fit=scroll', chain(9))));
    await tab.click('.inkfence-zoom');
    await tab.key('=');
    const [{ px, y }] = await textsOf(tab);
    await tab.resize(900, 700);
    await expect.poll(async () => (await textsOf(tab))[0].y).toBeCloseTo(y - 50, -1);
    expect((await textsOf(tab))[0].px).toBeCloseTo(px, 1);
  });

  it('closing the viewer puts the focus in the chart that was opened there', async () => {
    const tab = await open(await toHtml(drillDown('id=shop')));
    await tab.click('.inkfence-zoom');
    await tab.click('dialog svg a');
    await tab.key('Escape');
    await expect.poll(() => tab.run(() => document.activeElement.closest('.inkfence-chart')?.id)).toBe('shop-detail');
  });
});
