// The same few actions of a reader in Chromium, Firefox and WebKit. INKFENCE_TEST_BROWSERS names those to use.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import puppeteer from 'puppeteer-core';
import { afterAll, beforeAll, vi } from 'vitest';
import { launchBrowser } from './browser.js';

export const ENGINES = (process.env.INKFENCE_TEST_BROWSERS ?? 'chromium').split(',');

const PAGE_CSS = 'body{margin:auto;padding:16px;font:16px/1.5 sans-serif}';
const WEBDRIVER_KEYS = {
  Tab: '\ue004',
  Enter: '\ue007',
  Escape: '\ue00c',
  End: '\ue010',
  ArrowLeft: '\ue012',
  ArrowRight: '\ue014',
};

const pathOf = (program) => spawnSync('which', [program], { encoding: 'utf8' }).stdout.trim();

/** Installs Debian's package where the program is missing. */
function program(name, packageName = name) {
  if (!pathOf(name)) {
    const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    const apt = (...args) =>
      process.getuid() === 0
        ? execFileSync('apt-get', args, options)
        : execFileSync('sudo', ['apt-get', ...args], options);
    apt('update', '-qq');
    apt('install', '-y', '-qq', '--no-install-recommends', packageName);
  }
  return pathOf(name);
}

function withPuppeteer(browser) {
  let page;
  return {
    // Puppeteer loses track of a Firefox tab that went back.
    async renew() {
      await page?.close();
      page = await browser.newPage();
    },
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    resize: (width, height) => page.setViewport({ width, height }),
    run: (script, ...values) => page.evaluate(script, ...values),
    move: (x, y) => page.mouse.move(x, y),
    press: async () => (await page.mouse.down(), page.mouse.up()),
    key: (name) => page.keyboard.press(name),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** WebKit has no headless mode, and only the older WebDriver protocol. */
async function withWebKit() {
  const spare = createServer();
  const port = await listen(spare);
  await once(spare.close(), 'close');
  program('xauth');
  const driver = spawn(
    program('xvfb-run', 'xvfb'),
    ['-a', '-s', '-screen 0 1400x1200x24', program('WebKitWebDriver', 'webkit2gtk-driver'), `--port=${port}`],
    {
      detached: true,
      stdio: 'ignore',
    },
  );
  const send = async (path, body, method = 'POST') => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  await vi.waitFor(() => send('status', undefined, 'GET'), 30_000);
  const { sessionId } = await send('session', { capabilities: {} });
  const ask = (command, body = {}) => send(`session/${sessionId}/${command}`, body);
  const act = (type, ...actions) => ask('actions', { actions: [{ id: type, type, actions }] });
  const run = (script, ...args) => ask('execute/sync', { script: `return (${script})(...arguments)`, args });
  return {
    goto: (url) => ask('url', { url }),
    reload: () => ask('refresh'),
    async resize(width, height) {
      const bars = await run(() => outerHeight - innerHeight);
      await ask('window/rect', { width, height: height + bars });
    },
    run,
    screenshot: async () => Buffer.from(await send(`session/${sessionId}/screenshot`, undefined, 'GET'), 'base64'),
    move: (x, y) => act('pointer', { type: 'pointerMove', x: Math.round(x), y: Math.round(y) }),
    press: () => act('pointer', { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 }),
    key: (name) => act('key', ...['keyDown', 'keyUp'].map((type) => ({ type, value: WEBDRIVER_KEYS[name] ?? name }))),
    close: () => send(`session/${sessionId}`, undefined, 'DELETE').finally(() => process.kill(-driver.pid)),
  };
}

const STARTERS = {
  chromium: async () => withPuppeteer(await launchBrowser()),
  firefox: async () =>
    withPuppeteer(
      await puppeteer.launch({ browser: 'firefox', executablePath: pathOf('firefox') || program('firefox-esr') }),
    ),
  webkit: withWebKit,
};

/** Call in a `describe`. Gives `open(html, options)`, which serves the page and gives the browser's one tab. */
export function useEngine(name) {
  const pages = [];
  const server = createServer(({ url }, response) => {
    const { type = 'text/html;charset=utf-8', body = 'Another page' } =
      pages.findLast((page) => page.path === url) ?? {};
    response.setHeader('content-type', type).end(body);
  });
  let [tab, port] = [];
  beforeAll(async () => void ([tab, port] = await Promise.all([STARTERS[name](), listen(server)])));
  afterAll(async () => {
    await tab?.close();
    server.close();
  });

  /** The box of the first match that is on show. */
  const boxOf = (selector) =>
    tab.run(
      (one) =>
        [...document.querySelectorAll(one)]
          .map((element) => element.getBoundingClientRect().toJSON())
          .find(({ width }) => width > 0),
      selector,
    );
  const pointAt = async ({ x, y, width, height }) => {
    for (const offset of [2, 0]) await tab.move(x + width / 2 + offset, y + height / 2);
  };
  const click = async (selector) => {
    await pointAt(await boxOf(selector));
    await tab.press();
  };
  return async (html, { column = 720, height = 800, files = [], before, root = '' } = {}) => {
    const path = `/${pages.length}.html`;
    const body = `<!doctype html><html ${root}><style>${PAGE_CSS}body{width:${column}px}</style><body>${html}`;
    pages.push({ path, body }, ...files);
    await tab.renew?.();
    await tab.resize(1000, height);
    await tab.move(1, 1);
    if (before) await tab.goto(`http://127.0.0.1:${port}${before}`);
    await tab.goto(`http://127.0.0.1:${port}${path}`);
    return { ...tab, boxOf, pointAt, click };
  };
}

/** Each line of text in the picture on show: its box, its size, whether it is lit, and whether all of it can be seen. */
export const textsOf = (tab) =>
  tab.run(() => {
    const root = document.querySelector('dialog') ?? document;
    return [...root.querySelectorAll('svg text:not(.inkfence-numbers *)')].flatMap((text) => {
      const { x, y, width, height, right, bottom } = text.getBoundingClientRect();
      if (width === 0) return [];
      const style = getComputedStyle(text);
      const corners = [document.elementFromPoint(x + 1, y + 2), document.elementFromPoint(right - 1, bottom - 2)];
      return {
        x,
        y,
        width,
        height,
        text: text.textContent,
        px: Number.parseFloat(style.fontSize) * text.getScreenCTM().a,
        isLit: style.opacity === '1',
        // WebKit's scroll bars lie unseen over the picture, and belong to its box.
        isSeen: corners.every(
          (found) => (found?.closest('svg')?.parentElement ?? found) === text.ownerSVGElement.parentElement,
        ),
      };
    });
  });
