import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { cliProject } from '../support/cli.js';
import { ENGINES, useEngine } from '../support/engines.js';
import { luminance, useBrowser } from '../support/reader.js';
import { pageHtml } from '../../dist/scripts/internals.js';

let files;
beforeEach(() => {
  if (files) return;
  const { run, read } = cliProject({
    'docs/a.md': '# [A heading that is a link and fills the whole line](b.md)\n\nWords.',
    'docs/b.md': '# B',
  });
  expect(run('build docs --out site').status).toBe(0);
  files = ['a', 'b'].map((name) => ({ path: `/${name}.html`, body: read(`site/${name}.html`) }));
});

const PLAYGROUND = pageHtml({
  title: 'Playground',
  body: '',
  head: `<style>${readFileSync('playground-site/site.css', 'utf8')}</style>`,
  header: `<header><a class="brand" href="#">inkfence</a><a href="#">Examples</a><a href="#">Manual</a><a href="#pages">Pages</a></header>`,
});

describe.each(ENGINES)('in %s', (engine) => {
  const open = useEngine(engine);

  it('a page that comes back from the page cache takes the mode that was chosen since', async () => {
    const tab = await open('<a href="/a.html">A</a>', { files });
    // A page that is on its way out has no answer.
    const state = () =>
      tab
        .run(
          () => `${location.pathname} ${getComputedStyle(document.documentElement).colorScheme} ${document.readyState}`,
        )
        .catch(() => '');
    await tab.run(() => void (localStorage.theme = 'light'));
    await tab.click('a');
    await expect.poll(state).toBe('/a.html light complete');
    await tab.run(() => document.querySelector('h1 a').click());
    await expect.poll(state).toBe('/b.html light complete');
    await tab.click('#mode');
    await expect.poll(state).toBe('/b.html dark complete');
    await tab.run(() => history.back());
    await expect.poll(state).toBe('/a.html dark complete');
  });

  // In a frame, as not every browser's window can be so narrow.
  it.each(['/a.html', '/playground.html'])('at 320 px the toggle of %s covers no link', async (path) => {
    const all = [...files, { path: '/playground.html', body: PLAYGROUND }];
    const tab = await open(`<iframe src="${path}" width="320" height="500" frameborder="0"></iframe>`, { files: all });
    const covered = await tab.run(() => {
      const page = document.querySelector('iframe').contentDocument;
      const toggle = page.querySelector('#mode').getBoundingClientRect();
      const boxes = [...page.links].flatMap((link) => [...link.getClientRects()]);
      const isUnder = ({ left, right, top, bottom }) =>
        left < toggle.right && right > toggle.left && top < toggle.bottom && bottom > toggle.top;
      return [toggle.width > 0, boxes.length > 0, boxes.filter(isUnder).length];
    });
    expect(covered).toEqual([true, true, 0]);
  });
});

describe('in print', () => {
  const open = useBrowser();

  it.each(['toggle', 'system'])('prose is dark ink when the %s is dark', async (by) => {
    const page = await open('');
    await page.setContent(by === 'toggle' ? files[0].body.replace('<html', '<html data-theme="dark"') : files[0].body);
    const session = await page.createCDPSession();
    const inksOn = async (media) => {
      const features = [{ name: 'prefers-color-scheme', value: by === 'system' ? 'dark' : 'light' }];
      await session.send('Emulation.setEmulatedMedia', { media, features });
      const colors = await page.$$eval('p,a', (all) => all.map((one) => getComputedStyle(one).color));
      return colors.map((color) => (luminance(color.match(/\d+/g).map(Number)) > 0.3 ? 'pale' : 'dark'));
    };
    expect([await inksOn('screen'), await inksOn('print')]).toEqual([
      ['pale', 'pale'],
      ['dark', 'dark'],
    ]);
  });
});
