import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CLI, cliProject } from '../support/cli.js';

/** Renders a PNG with a stand-in for the browser, which notes its flags, says this and ends. */
function renderWith(complaint, env) {
  const site = cliProject({
    'a.gv': 'digraph { a }',
    browser: `#!/bin/sh\necho "$@" > flags\necho '${complaint}' >&2\nexit 1\n`,
  });
  chmodSync(site.path('browser'), 0o755);
  // As a user other than root, who gets no sandbox anyway.
  const user = ['--import', 'data:text/javascript,process.getuid=()=>1000'];
  const result = spawnSync(process.execPath, [...user, CLI, 'render', 'a.gv', '-o', 'a.png'], {
    cwd: site.path('.'),
    env: { ...process.env, INKFENCE_NO_SANDBOX: '', PUPPETEER_EXECUTABLE_PATH: site.path('browser'), ...env },
    encoding: 'utf8',
  });
  return { ...result, flags: site.read('flags') };
}

it.skipIf(process.platform === 'win32')('says when the sandbox is why a browser does not start, and what to do', () => {
  const blocked = renderWith('[FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox! If you are running on Ubuntu');
  expect(blocked).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/its sandbox[^]*sysctl[^]*INKFENCE_NO_SANDBOX=1/),
  });
  expect(blocked.flags).not.toContain('--no-sandbox');
  const other = renderWith('libnss3.so: cannot open shared object file', { INKFENCE_NO_SANDBOX: '1' });
  expect(other).toMatchObject({ status: 2, stderr: expect.stringContaining('did not start') });
  expect(other.flags).toContain('--no-sandbox');
});
