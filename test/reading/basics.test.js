import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { chain, crowd, drillDown } from '../support/diagrams.js';
import { ENGINES, useEngine } from '../support/engines.js';
import { fence, toHtml } from '../support/pages.js';

describe.each(ENGINES)('in %s', (engine) => {
  const openHtml = useEngine(engine);
  let browser;
  const open = async (markdown, options) => (browser = await openHtml(await toHtml(markdown), options));
  const view = () =>
    browser.run(() => {
      const box = document.querySelector('.inkfence-scroll');
      const shown = [...box.children].filter((svg) => svg.getBoundingClientRect().width > 0);
      const { width, height } = shown[0].getBoundingClientRect();
      const px = Math.round((14 * width) / shown[0].viewBox.baseVal.width);
      return {
        copies: shown.length,
        isWhole: box.scrollWidth <= box.clientWidth,
        isReadable: px >= 10,
        isTall: height > width,
      };
    });
  const charts = () =>
    browser.run(() =>
      [...document.querySelectorAll('.inkfence-chart')].filter((one) => one.offsetWidth).map(({ id }) => id),
    );
  const viewer = () =>
    browser.run(() => {
      const svg = document.querySelector('dialog[open] svg');
      return svg && { left: svg.getBoundingClientRect().left, text: svg.textContent };
    });

  it('text follows the mode', async () => {
    const inkIn = async (mode) => {
      await open(fence('mermaid', chain(2)), { root: `data-theme="${mode}"` });
      return Number(await browser.run(() => /\d+/.exec(getComputedStyle(document.querySelector('text')).fill)[0]));
    };
    expect([(await inkIn('light')) < 80, (await inkIn('dark')) > 200]).toEqual([true, true]);
  });

  it('a column and a phone each get their layout', async () => {
    await open(fence('mermaid', chain(6)));
    expect(await view()).toEqual({ copies: 1, isWhole: true, isReadable: true, isTall: false });
    await open(fence('mermaid', chain(6)), { column: 358 });
    expect(await view()).toEqual({ copies: 1, isWhole: true, isReadable: true, isTall: true });
  });

  it.each([
    [720, 'whole', false],
    [358, 'readable', true],
  ])('at %i px the reader can switch to %s', async (column, control, isWhole) => {
    await open(fence('mermaid', crowd(18)), { column });
    expect(await view()).toMatchObject({ isWhole, isReadable: !isWhole });
    await browser.click(`.inkfence-${control}`);
    expect(await view()).toMatchObject({ isWhole: !isWhole, isReadable: isWhole });
  });

  it('a right-to-left label reads from the right', async () => {
    // By its pixels, since WebKit gives the places of characters as if they ran from the left.
    await open(
      fence(
        'mermaid',
        `flowchart TB\n  a["<font color=red>התקן</font> את <font color=blue>Node</font><br>שורה שנייה"]`,
      ),
    );
    const { data, width } = PNG.sync.read(await browser.screenshot());
    const middleOf = (channel) => {
      const pixels = Array.from({ length: data.length / 4 }, (_, i) => i).filter(
        (i) => data[i * 4 + channel] > data[i * 4 + 1] + 150,
      );
      const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
      return { x: mean(pixels.map((i) => i % width)), y: mean(pixels.map((i) => i / width)) };
    };
    const [first, last] = [middleOf(0), middleOf(2)];
    expect(first.x).toBeGreaterThan(last.x);
    const middle = await browser
      .run(() => document.querySelector('svg').getBoundingClientRect().toJSON())
      .then(({ y, height }) => y + height / 2);
    expect(Math.max(first.y, last.y)).toBeLessThan(middle);
  });

  it('the viewer opens, pans, and closes by Escape and by Back', async () => {
    await open(fence('mermaid fit=scroll', chain(16)));
    await browser.click('.inkfence-zoom');
    await expect.poll(viewer).toMatchObject({ left: 16 });
    await browser.key('End');
    await expect.poll(async () => (await viewer()).left).toBeLessThan(-200);
    await browser.run(() => history.back());
    await expect.poll(viewer).toBeNull();
    await browser.click('.inkfence-zoom');
    await expect.poll(viewer).not.toBeNull();
    await browser.key('Escape');
    await expect.poll(viewer).toBeNull();
  });

  it('a drill-down opens in the page and in the viewer', async () => {
    await open(drillDown('id=shop'));
    await browser.click('#shop-main svg a');
    await expect.poll(charts).toEqual(['shop-detail']);
    await browser.click('#shop-detail .inkfence-zoom');
    await expect.poll(viewer).not.toBeNull();
    await browser.click('dialog .inkfence-back');
    await expect.poll(async () => (await viewer()).text).toContain('step 1');
  });
});
