import { describe, expect, it } from 'vitest';
import { ENGINES, textsOf, useEngine } from '../support/engines.js';
import { fence, toHtml } from '../support/pages.js';

const ROWS = Array.from({ length: 14 }, (_, row) => Array.from({ length: 9 }, (_cell, column) => `R${row}C${column}`));
const GRID = `flowchart TD\n${ROWS[0].map((_, column) => `  ${ROWS.map((row) => row[column]).join(' --> ')}`).join('\n')}`;
const STEPS = [['R0C0'], ['R13C8'], ['R6C3', 'R8C4'], ['R13C0', 'R12C1'], ['R0C8']];
const WORDS = 'Words that make the item long. '.repeat(5);
const tour = (meta = 'fit=scroll', before = 6) =>
  toHtml(
    `${'A paragraph.\n\n'.repeat(before)}${fence(`mermaid tour ${meta}`, GRID)}\n` +
      STEPS.map((names, i) => `${i + 1}. ${names.map((name) => `**${name}**`).join(' and ')}. ${WORDS}\n`).join('') +
      '\nA paragraph.\n'.repeat(30),
  );

const litOf = async (tab) => (await textsOf(tab)).filter(({ isLit }) => isLit);
const expectInView = (tab, names) =>
  expect
    .poll(async () =>
      (await litOf(tab)).flatMap(({ text, isSeen, px }) => (isSeen && px >= 9.9 ? text : [])).toSorted(),
    )
    .toEqual(names.toSorted());
/** The words of the step that a reader can see, in the list or under the picture. */
const wordsOf = (tab) =>
  tab.run(() =>
    [...document.querySelectorAll('.inkfence-current,.inkfence-step')].flatMap((element) => {
      const { x, top, bottom } = element.getBoundingClientRect();
      const isSeen = [top + 4, bottom - 4].every((y) => element.contains(document.elementFromPoint(x + 30, y)));
      return isSeen ? element.querySelector('strong').textContent : [];
    }),
  );

describe.each(ENGINES)('in %s', (engine) => {
  const open = useEngine(engine);

  it.each([
    [720, 0, 'fit=scroll'],
    [358, 0, 'fit=scroll'],
    [358, 300, 'fit=scroll'],
    [720, 300, ''],
  ])('at %i px, scrolled by %i, Next stays under the pointer and each step is in view', async (column, top, meta) => {
    const tab = await open(await tour(meta), { column });
    await tab.run((y) => scrollTo(0, y), top);
    const next = await tab.boxOf('.inkfence-next');
    await tab.pointAt(next);
    for (const names of STEPS) {
      await tab.press();
      await expectInView(tab, names);
      expect((await tab.boxOf('.inkfence-next')).y).toBeCloseTo(next.y, 0);
      expect(await wordsOf(tab)).toContain(names[0]);
    }
    await tab.click('.inkfence-previous');
    await expectInView(tab, STEPS.at(-2));
  });

  it('the page does not scroll while the step is in view', async () => {
    const tab = await open(await tour('', 0), { height: 1000 });
    for (const names of STEPS.slice(0, 2)) {
      await tab.click('.inkfence-next');
      await expectInView(tab, names);
      expect(await tab.run(() => scrollY)).toBe(0);
    }
  });

  it.each([true, false])('a resting mouse gives way to the keyboard (script: %s)', async (hasScript) => {
    const html = await tour('', 0);
    const tab = await open(hasScript ? html : html.replace(/<script>[^]*<\/script>/, ''), { height: 1000 });
    const lit = () => expect.poll(async () => (await litOf(tab)).map(({ text }) => text).toSorted());
    await tab.pointAt(await tab.boxOf('.inkfence-item-0'));
    await lit().toEqual(STEPS[0]);
    await tab.run(() => document.querySelector('.inkfence-item-1').focus());
    await tab.key('Tab');
    await lit().toEqual(STEPS[2]);
  });

  it('on a phone, a fixed header and a caption leave room for the list', async () => {
    const page = `<style>:root{--inkfence-sticky-top:104px}</style>${await tour('title=Grid', 0)}`;
    const tab = await open('<iframe src="/phone.html" width="390" height="740" frameborder="0"></iframe>', {
      files: [{ path: '/phone.html', body: `<!doctype html>${page}` }],
    });
    const height = await tab.run(
      () => document.querySelector('iframe').contentDocument.querySelector('figure').offsetHeight,
    );
    expect(740 - 104 - height).toBeGreaterThan(150);
  });

  it('beside the list, the buttons of a tall picture fit under a fixed header', async () => {
    const tall = `flowchart TD\n  ${ROWS.map(([first]) => first).join(' --> ')}`;
    const html = await toHtml(`${fence('mermaid tour title=Tall', tall)}\n1. **R0C0**\n2. **R9C0**\n`);
    const tab = await open(`<style>:root{--inkfence-sticky-top:64px}</style>${html}`, { height: 600 });
    const [figure, list] = [await tab.boxOf('figure'), await tab.boxOf('ol')];
    expect([list.left >= figure.right, figure.height <= 600 - 64]).toEqual([true, true]);
  });

  it('a picture that is cut off offers the whole', async () => {
    const tab = await open(await tour('', 0), { height: 600 });
    const isWhole = async () => (await textsOf(tab)).every(({ isSeen }) => isSeen);
    expect(await isWhole()).toBe(false);
    await tab.click('.inkfence-whole input');
    await expect.poll(isWhole).toBe(true);
  });

  it('it goes on in the viewer, and the page is at that step afterwards', async () => {
    const tab = await open(await tour('fit=scroll', 0), { column: 358, height: 600 });
    await tab.click('.inkfence-next');
    await tab.click('.inkfence-zoom');
    for (const names of STEPS.slice(0, 3)) {
      if (names !== STEPS[0]) await tab.click('dialog .inkfence-next');
      await expectInView(tab, names);
      expect(await wordsOf(tab)).toEqual([names[0]]);
    }
    await tab.key('Escape');
    await expect.poll(() => tab.boxOf('dialog')).toBeFalsy();
    await expectInView(tab, STEPS[2]);
  });
});
