// Over a pipe, Puppeteer reports only that the browser closed. So it is started once more, to read why.
import { spawnSync } from 'node:child_process';
import { temporaryFolder } from '../files/write.ts';
import { browserArguments } from './find-browser.ts';

const WAIT_MS = 10_000;
const NO_SANDBOX = /No usable sandbox|SUID sandbox helper|Failed to move to new namespace/i;

export function lacksSandbox(browser: string): boolean {
  const profile = temporaryFolder('browser');
  const args = [...browserArguments(), '--headless', `--user-data-dir=${profile.path}`, '--dump-dom', 'about:blank'];
  const { stderr } = spawnSync(browser, args, { encoding: 'utf8', timeout: WAIT_MS, killSignal: 'SIGKILL' });
  profile.remove();
  return NO_SANDBOX.test(stderr ?? '');
}

export const noSandboxMessage = (browser: string): string =>
  `The browser at ${browser} cannot start its sandbox. Ubuntu 23.10 and later, and many containers, restrict the user namespaces that it needs.\n` +
  '  hint: Install Google Chrome from its .deb package, which is allowed to use them, and set PUPPETEER_EXECUTABLE_PATH to it.\n' +
  '  Or allow them: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0\n' +
  '  Or, if you trust the diagrams, set INKFENCE_NO_SANDBOX=1.';
