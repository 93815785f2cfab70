// Firefox and WebKit behind one small interface. Puppeteer drives the first, and plain WebDriver the second.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import puppeteer from 'puppeteer-core';
import { vi } from 'vitest';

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

export async function firefox() {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: pathOf('firefox') || program('firefox-esr'),
  });
  const page = await browser.newPage();
  await page.setViewport({ width: 1000, height: 800 });
  return {
    goto: (url) => page.goto(url),
    evaluate: (code, ...args) => page.evaluate(code, ...args),
    click: (selector) => page.click(selector),
    screenshot: async () => Buffer.from(await page.screenshot()),
    press: (key) => page.keyboard.press(key),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const KEYS = { Escape: '\ue00c', End: '\ue010' };

export async function webkit() {
  const port = await freePort();
  program('xauth');
  const command = [
    '-a',
    '-s',
    '-screen 0 1280x1000x24',
    program('WebKitWebDriver', 'webkit2gtk-driver'),
    `--port=${port}`,
  ];
  const driver = spawn(program('xvfb-run', 'xvfb'), command, { stdio: 'ignore', detached: true });
  const send = async (path, body, method = 'POST') => {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error} ${value.message}`);
    return value;
  };
  const stop = () => process.kill(-driver.pid);
  const { sessionId } = await vi
    .waitFor(() => send('', { capabilities: {} }), { timeout: 60_000, interval: 500 })
    .catch((error) => (stop(), Promise.reject(error)));
  const call = (path, body) => send(`/${sessionId}${path}`, body);
  const act = (source) => call('/actions', { actions: [{ id: source.type, ...source }] });
  const evaluate = (code, ...args) => call('/execute/sync', { script: `return (${code})(...arguments)`, args });
  await call('/window/rect', { width: 1000, height: 900 });
  return {
    evaluate,
    goto: (url) => call('/url', { url }),
    screenshot: async () => Buffer.from(await send(`/${sessionId}/screenshot`, undefined, 'GET'), 'base64'),
    async click(selector) {
      // The driver finds no point to click in an SVG link.
      const { x, y } = await evaluate((one) => {
        const { left, top, width, height } = document.querySelector(one).getBoundingClientRect();
        return { x: Math.round(left + width / 2), y: Math.round(top + height / 2) };
      }, selector);
      const press = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
      await act({ type: 'pointer', actions: [{ type: 'pointerMove', x, y }, ...press] });
    },
    press: (key) =>
      act({ type: 'key', actions: ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] ?? key })) }),
    close: () => send(`/${sessionId}`, undefined, 'DELETE').finally(stop),
  };
}
