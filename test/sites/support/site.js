// A real site with the packed package installed in it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { CHECKOUT, SITES } from './folders.js';
import { pathWithNode } from './node.js';
import { freePort, serve } from './serve.js';

/** Set by `npm run test:hosts:latest`, which tries each host's latest release in place of the locked one. */
const TRIES_LATEST = process.env.npm_lifecycle_event === 'test:hosts:latest';
/** Set by `npm run test:hosts:full`. The main set, which CI runs, leaves out what is marked with it. */
export const IS_FULL = TRIES_LATEST || process.env.npm_lifecycle_event === 'test:hosts:full';
// An install can stall for many minutes. The next attempt starts from what this one put in npm's cache.
const [INSTALL_ATTEMPTS, INSTALL_MS] = [3, 190_000];
const HOST_CACHES = ['.cache', '.astro', '.vite'];

/** What a user's shell would hold: hosts act otherwise when they see a test runner. */
function cleanEnvironment() {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST.*|NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL|npm_config_local_prefix)$/.test(name),
  );
  const quiet = { ASTRO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1', NO_UPDATE_NOTIFIER: '1' };
  return { ...Object.fromEntries(own), ...quiet, ASTRO_DISABLE_UPDATE_CHECK: 'true', NO_COLOR: '1' };
}

class Site {
  #cleanUps = [];
  #env;

  constructor(host, version) {
    this.host = host;
    this.version = version;
    this.root = join(SITES, version ? `${host}-${version}` : host);
  }

  #copyFixture() {
    const fixture = join(CHECKOUT, 'fixtures/hosts', this.host);
    cpSync(fixture, this.root, { recursive: true, filter: (path) => path !== join(fixture, 'versions') });
    if (this.version) return cpSync(join(fixture, 'versions', this.version), this.root, { recursive: true });
    if (!TRIES_LATEST) return;
    for (const name of ['package-lock.json', 'node_modules']) this.remove(name);
    const manifest = JSON.parse(this.read('package.json'));
    for (const name in manifest.dependencies) manifest.dependencies[name] = 'latest';
    this.write('package.json', JSON.stringify(manifest));
  }

  async install(node, files) {
    this.#env = { ...cleanEnvironment(), PATH: pathWithNode(node) };
    mkdirSync(this.root, { recursive: true });
    const leftovers = readdirSync(this.root).filter((name) => name !== 'node_modules');
    for (const name of [...leftovers, ...HOST_CACHES.map((cache) => `node_modules/${cache}`)]) this.remove(name);
    this.#copyFixture();
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    const flags = [
      TRIES_LATEST ? '--prefer-online' : '--prefer-offline',
      '--no-audit',
      '--no-fund',
      '--fetch-timeout=30000',
    ];
    let [code, output] = [];
    for (let attempt = 0; attempt < INSTALL_ATTEMPTS && code !== 0; attempt++) {
      // npm cannot go on from the folders that a stopped install leaves.
      if (attempt > 0) this.remove('node_modules');
      const run = this.#start(['install', ...flags, `inkfence@file:${inject('tarball')}`]);
      const timer = setTimeout(run.stop, INSTALL_MS);
      [[code], output] = [await run.exit, run.output()];
      clearTimeout(timer);
    }
    expect(code, output).toBe(0);
  }

  read(name) {
    return readFileSync(join(this.root, name), 'utf8');
  }

  write(name, text) {
    mkdirSync(dirname(join(this.root, name)), { recursive: true });
    writeFileSync(join(this.root, name), text);
  }

  remove(name) {
    rmSync(join(this.root, name), { recursive: true, force: true });
  }

  /** Changes or adds a file until the test ends. `change` is the new text, or makes it from the old. */
  edit(name, change) {
    const old = existsSync(join(this.root, name)) ? this.read(name) : undefined;
    const text = typeof change === 'string' ? change : change(old);
    expect(text, `the edit of ${name}`).not.toBe(old);
    onTestFinished(() => (old === undefined ? this.remove(name) : this.write(name, old)));
    this.write(name, text);
  }

  #start(args, env) {
    // In a group of its own, so that stopping it stops what it started.
    const child = spawn('npm', args, { cwd: this.root, env: { ...this.#env, ...env }, detached: true });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
    let isRunning = true;
    const exit = once(child, 'close').finally(() => (isRunning = false));
    const stop = () => (isRunning && process.kill(-child.pid, 'SIGKILL'), exit);
    this.#cleanUps.push(stop);
    return { exit, stop, isRunning: () => isRunning, output: () => stripVTControlCharacters(output) };
  }

  /** Resolves only when the process exits by itself. */
  async npm(args, env) {
    const { exit, output } = this.#start(args, env);
    const [code] = await exit;
    return { code, output: output() };
  }

  /** Runs `npm run build`, which must pass, and gives its output. */
  async build(env, ...args) {
    const { code, output } = await this.npm(['run', 'build', '--', ...args], env);
    expect(code, output).toBe(0);
    return output;
  }

  /** Runs `npm run build`, which must fail, and gives its output. */
  async failingBuild(env, ...args) {
    const { code, output } = await this.npm(['run', 'build', '--', ...args], env);
    expect(code, output).not.toBe(0);
    return output;
  }

  /** Serves a folder of the site until the file's tests end. Gives the address, with the base path. */
  async serve(folder, base) {
    const { url, close } = await serve(join(this.root, folder), base);
    this.#cleanUps.push(close);
    return url;
  }

  /** Runs a server script of the site until the test ends. */
  async dev({ base = '/', script = 'dev', hostFlag = '--host', args = [], env } = {}) {
    const port = await freePort();
    const server = this.#start(
      ['run', script, '--', ...(hostFlag ? [hostFlag, '127.0.0.1'] : []), '--port', `${port}`, ...args],
      env,
    );
    onTestFinished(server.stop);
    const url = `http://127.0.0.1:${port}${base}`;
    const answers = () => fetch(url).then(Boolean, () => !server.isRunning());
    await expect.poll(answers, { timeout: 180_000 }).toBe(true);
    expect(server.isRunning(), server.output()).toBe(true);
    return { url, output: server.output };
  }

  async close() {
    await Promise.all(this.#cleanUps.map((cleanUp) => cleanUp()));
  }
}

/** The older versions of a host that are tested. */
export const versionsOf = (host) => readdirSync(join(CHECKOUT, 'fixtures/hosts', host, 'versions'));

/**
 * Call at the top of a test file. Copies `fixtures/hosts/<host>`, adds `files`, and installs the tarball.
 * `node` is the oldest Node that the host runs on. `version` names a folder of the fixture's `versions`, whose files win.
 */
export function useSite(host, { node = '20.19.0', files = {}, version } = {}) {
  const site = new Site(host, version);
  beforeAll(() => site.install(node, files));
  afterAll(() => site.close());
  return site;
}
