// The editor of `preview --edit`, in a browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fence, project } from '../support/pages.js';
import { shows, startPreview, useTabs } from '../support/preview.js';
import { write } from '../support/repository.js';

const FLOW = 'flowchart TB\n  a[Cart] --> b[Pay]\n  b --> c[Done]';
const PAGE = `# Shop\n\n${fence('mermaid title="Flow"', FLOW)}\nWords after.\n`;
const PICTURE = '.output .inkfence-scroll>svg';
const open = useTabs();

async function edit(files = { 'a.md': PAGE }) {
  const root = project(files);
  let server = await startPreview(root, '--edit');
  const { url } = server;
  const tab = await open(`${url}/a.md`);
  tab.on('dialog', (dialog) => dialog.accept());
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
    async restart() {
      await server.stop();
      await shows(tab, 'Stopped', '#status');
      server = await startPreview(root, '--edit', '--port', new URL(url).port);
      await shows(tab, 'Live', '#status');
    },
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

  expect(await tab.$eval('.notice pre', (lost) => lost.textContent)).toContain('a[Basket] --> b[Pay]');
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

describe('when diagrams have moved on disk', () => {
  const SHOP = 'flowchart LR\n  Cart --> Pay --> Ship --> Done';
  const TEAM = 'flowchart LR\n  Ann --> Bob';
  const page = (...fences) => fences.map(([source, info = '']) => fence(`mermaid ${info}`.trim(), source)).join('\n');
  const edited = (source) => source.replace('Cart', 'Basket');

  it.each([
    ['its likeness', [[SHOP], [TEAM]], [[`${TEAM} --> Cy`], [edited(SHOP)]], 1],
    [
      'its title',
      [
        [SHOP, 'title=A'],
        [SHOP, 'title=B'],
      ],
      [
        [SHOP, 'title=B'],
        [TEAM, 'title=A'],
      ],
      1,
    ],
    ['nothing, if another took its place', [[SHOP], [TEAM]], [['flowchart LR\n  New --> Thing'], [TEAM]], undefined],
    ['nothing, if only its like is left', [[SHOP], [edited(SHOP)]], [[edited(SHOP)], [TEAM]], undefined],
    ['nothing, if two are as like it', [[SHOP]], [[edited(SHOP)], [SHOP.replace('Done', 'Over')]], undefined],
  ])('the edited one is known by %s', async (_rule, before, after, index) => {
    const { root, tab, append, read, press } = await edit({ 'a.md': page(...before) });
    await append(' --> mine');
    const theirs = `Moved.\n\n${page(...after)}`;
    write(root, { 'a.md': theirs });
    await shows(tab, 'Moved.');
    await tab.locator('.editor button.save:enabled').click();
    await shows(tab, index === undefined ? 'no longer found' : 'discards these lines', '.notice');
    expect(read()).toBe(theirs);
    if (index === undefined) return expect(await tab.$$('.notice button')).toEqual([]);
    await press('Replace this diagram with mine');
    await shows(tab, 'Saved', '.state');
    expect(read()).toBe(`Moved.\n\n${page(...after.with(index, [`${SHOP} --> mine`, after[index][1]]))}`);
  });
});

it('keeps a draft through a restart and a reload, until it is saved', async () => {
  const { tab, append, read, press, source, restart } = await edit();
  await append(' --> One');
  await restart();
  await press('Save');
  await shows(tab, 'Saved', '.state');
  await append(' --> Two');
  await tab.select('[name=look]', 'sketch');
  await restart();
  await tab.reload();
  await shows(tab, 'Two', PICTURE);
  expect(await source()).toBe(`${FLOW} --> One --> Two`);
  await press('Save');
  await shows(tab, 'Saved', '.state');
  expect(read()).toBe(PAGE.replace('[Done]', '[Done] --> One --> Two').replace('"Flow"', '"Flow" look=sketch'));
  expect(await tab.evaluate(() => Object.keys(localStorage))).toEqual([]);
});

const FRAMES =
  'A->>B: ask\nB->>A: OK\nalt fine\nloop twice\nB->>A: OK\nend\nelse not\nloop twice\nA->>B: ask\nend\nend';
const FRAME_CLICKS = [
  ['OK', 0, 2],
  ['OK', 1, 5],
  ['ask', 1, 9],
  ['alt', 0, 3],
  ['fine]', 0, 3],
  ['not]', 0, 7],
  ['loop', 1, 8],
  ['twice]', 1, 8],
];

it.each([
  ['mermaid', `sequenceDiagram\n${FRAMES}`, FRAME_CLICKS.map(([text, nth, line]) => [text, nth, line + 1])],
  ['plantuml', FRAMES, FRAME_CLICKS],
  [
    'mermaid',
    'erDiagram\nUSER ||--o{ ORDER : places\nUSER {\nint id\n}\nORDER {\nint id\n}',
    [
      ['ORDER', 0, 6],
      ['USER', 0, 3],
      ['id', 1, 6],
      ['places', 0, 2],
    ],
  ],
  [
    'mermaid',
    'classDiagram\nAnimal <|-- Duck\nclass Duck {\n+swim()\n}',
    [
      ['Duck', 0, 3],
      ['Animal', 0, 2],
    ],
  ],
])('a click selects the part’s own line in %s: %#', async (lang, source, clicks) => {
  const { tab } = await edit({ 'a.md': fence(lang, source) });
  const selected = [];
  for (const [text, nth] of clicks) {
    const { x, y, width, height } = await tab.$eval(
      PICTURE,
      (svg, words, index) =>
        [...svg.querySelectorAll('text')]
          .filter(({ textContent }) => textContent.trim().endsWith(words))
          .map((one) => one.getBoundingClientRect().toJSON())
          .toSorted((a, b) => a.y - b.y)[index],
      text,
      nth,
    );
    await tab.mouse.click(x + width / 2, y + height / 2);
    selected.push(
      await tab.$$eval('.cm-line', (lines) => lines.findIndex((line) => line.matches('.cm-activeLine')) + 1),
    );
  }
  expect(selected).toEqual(clicks.map(([, , line]) => line));
});
