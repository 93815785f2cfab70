// The editor of `preview --edit`, in a browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fence, project } from '../support/pages.js';
import { preview, shows, useTabs } from '../support/preview.js';
import { write } from '../support/repository.js';

const FLOW = 'flowchart TB\n  a[Cart] --> b[Pay]\n  b --> c[Done]';
const PAGE = `# Shop\n\n${fence('mermaid title="Flow"', FLOW)}\nWords after.\n`;
const PICTURE = '.output .inkfence-scroll>svg';
const open = useTabs();

async function edit(files = { 'a.md': PAGE }) {
  const root = project(files);
  const tab = await open(`${await preview(root, '--edit')}/a.md`);
  await tab.setViewport({ width: 1300, height: 900 });
  const withControl = async (key) => {
    await tab.keyboard.down('Control');
    await tab.keyboard.press(key);
    await tab.keyboard.up('Control');
  };
  const editor = async (index) => (await tab.$$('.cm-content'))[index];
  return {
    root,
    tab,
    withControl,
    read: (name = 'a.md') => readFileSync(join(root, name), 'utf8'),
    press: (label) => tab.locator(`.editor button::-p-text(${label})`).click(),
    source: async (index = 0) =>
      (await editor(index)).$$eval('.cm-line', (lines) => lines.map((line) => line.textContent).join('\n')),
    async append(text, index = 0) {
      await (await editor(index)).click();
      await withControl('End');
      await tab.keyboard.type(text);
    },
  };
}

it('redraws as the author types, marks an error at its place, and saves once it is fixed', async () => {
  const { tab, append, read, press } = await edit();
  await append(' --> d[Mail]');
  await shows(tab, 'Mail', PICTURE);
  expect(read()).toBe(PAGE);

  await append(' --> e[Open');
  await tab.waitForSelector('.output.stale');
  const [place, hint] = await tab.$$eval('.problems .error :is(button,em)', (all) => all.map((one) => one.textContent));
  expect([place, hint]).toEqual(['Line 6', expect.stringMatching(/\w+/)]);
  expect(await tab.$eval('.cm-lintRange-error', (mark) => mark.closest('.cm-line').textContent)).toContain('e[Open');
  expect(await tab.$eval(PICTURE, (svg) => svg.textContent)).toContain('Mail');

  await append(']');
  await shows(tab, 'Open', PICTURE);
  expect(await tab.$$('.problems li, .cm-lintRange-error, .stale')).toEqual([]);

  await press('Save');
  await shows(tab, 'Saved', '.state');
  expect(read()).toBe(PAGE.replace('c[Done]', 'c[Done] --> d[Mail] --> e[Open]'));
});

it('writes nothing over a file that changed meanwhile, and keeps the text', async () => {
  const { root, tab, append, read, press, source } = await edit();
  await append(' --> mine');
  const theirs = PAGE.replace('Cart', 'Basket').replace('Words after', 'Other words');
  write(root, { 'a.md': theirs });
  await shows(tab, 'Other words');
  await press('Save');
  await shows(tab, 'a.md has changed', '.notice');
  expect([read(), await source()]).toEqual([theirs, `${FLOW} --> mine`]);

  await press('Replace this diagram with mine');
  await shows(tab, 'Saved', '.state');
  expect(read()).toBe(PAGE.replace('c[Done]', 'c[Done] --> mine').replace('Words after', 'Other words'));
});

it('follows the file while nothing is typed, and keeps typed text when its diagram is gone', async () => {
  const { root, tab, append, read, withControl, source } = await edit();
  write(root, { 'a.md': PAGE.replace('Cart', 'Basket') });
  await shows(tab, 'Basket', '.cm-content');
  await append(' --> mine');
  write(root, { 'a.md': 'No diagram.\n' });
  await shows(tab, 'No diagram.');
  await withControl('s');
  await shows(tab, 'no longer found', '.notice');
  expect([read(), await source()]).toEqual(['No diagram.\n', expect.stringContaining('--> mine')]);
});

it('saves one diagram of a page and then the next, and a file that a fence names', async () => {
  const page = (...ends) =>
    ends.map((end) => fence('steps', `One -> ${end}`)).join('') + fence('mermaid file=./b.mmd', '');
  const { tab, append, read, withControl } = await edit({ 'a.md': page('Two', 'Three'), 'b.mmd': FLOW });
  for (const [index, text] of [' -> Four', ' -> Five', ' --> Six'].entries()) await append(text, index);
  for (const [index, editor] of (await tab.$$('.editor')).entries()) {
    await append('', index);
    await withControl('s');
    await tab.waitForFunction((one) => one.querySelector('.state').textContent === 'Saved', { polling: 50 }, editor);
  }
  expect([read(), read('b.mmd')]).toEqual([page('Two -> Four', 'Three -> Five'), `${FLOW} --> Six`]);
});

it('offers the fence’s options, and selects the line of a part that is clicked', async () => {
  const { tab, read, press } = await edit();
  const selected = () => tab.evaluate(() => String(getSelection()));
  await tab.locator(`${PICTURE} text::-p-text(Done)`).click();
  expect(await selected()).toBe('b --> c[Done]');
  await tab.locator(`${PICTURE} text::-p-text(Cart)`).click();
  expect(await selected()).toBe('a[Cart] --> b[Pay]');

  await tab.select('[name=theme]', 'blueprint');
  await tab.select('[name=look]', 'sketch');
  await tab.select('[name=animate]', 'wave');
  await tab.type('[name=focus]', 'Cart, Pay');
  await tab.waitForSelector('.output .inkfence-pause');
  await press('Save');
  await shows(tab, 'Saved', '.state');
  expect(read()).toBe(PAGE.replace('"Flow"', '"Flow" theme=blueprint look=sketch animate=wave focus="Cart, Pay"'));
});
