import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, cliProject } from '../support/cli.js';
import { fence } from '../support/pages.js';

const DIAGRAM = fence('steps', 'One -> Two');

describe.skipIf(process.platform === 'win32')('a write', () => {
  it('that the disk cannot hold changes no file', () => {
    const files = { 'README.md': `${DIAGRAM}\n${'A line of the author’s.\n'.repeat(4000)}` };
    const site = cliProject(files);
    const before = site.snapshot();
    const args = [process.execPath, CLI, ...'export README.md --out p --write --no-cache'.split(' ')];
    const run = spawnSync('sh', ['-c', 'ulimit -f 32; exec "$@"', 'sh', ...args], {
      cwd: site.path('.'),
      encoding: 'utf8',
    });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('"README.md" could not be written') });
    expect(site.snapshot()).toEqual(before);
  });

  it('keeps a symbolic link and the mode, also where the link leads to no file yet', () => {
    const site = cliProject({ 'real/page.md': DIAGRAM, 'a.steps': 'One' });
    chmodSync(site.path('real/page.md'), 0o664);
    symlinkSync('real/page.md', site.path('README.md'));
    symlinkSync('real/new.svg', site.path('a.svg'));
    expect(
      ['export README.md --out p --write', 'render a.steps -o a.svg'].map((line) => site.run(line).status),
    ).toEqual([0, 0]);
    expect(['README.md', 'a.svg'].map((name) => lstatSync(site.path(name)).isSymbolicLink())).toEqual([true, true]);
    expect(site.read('real/page.md')).toContain('<picture>');
    expect(site.read('real/new.svg')).toContain('>One<');
    expect(statSync(site.path('real/page.md')).mode & 0o777).toBe(0o664);
  });
});

it('the linter refuses each way to write a file outside src/files/write.ts', () => {
  const refused = {
    'src/named.ts': "import { rmSync } from 'node:fs';\nrmSync('a');",
    'src/renamed.ts': "import { chmodSync as set } from 'node:fs';\nset('a', 0);",
    'src/whole.ts': "import fs from 'node:fs';\nfs.chmodSync('a', 0);",
    'src/namespace.ts': "import * as fs from 'node:fs';\nfs.chmodSync('a', 0);",
    'src/built-in.ts': "process.getBuiltinModule('node:fs').writeFileSync('a', '');",
    'src/late.ts': "export const { unlinkSync } = await import('node:fs');",
    'plugins/a/promises.ts': "import { rename } from 'node:fs/promises';\nawait rename('a', 'b');",
    'plugins/a/library.ts': "export { default } from 'stubborn-fs';",
  };
  const site = cliProject({
    ...refused,
    'src/reads.ts': "import { readFileSync } from 'node:fs';\nreadFileSync('a');",
    'src/files/write.ts': refused['src/named.ts'],
  });
  cpSync('.oxlintrc.json', site.path('.oxlintrc.json'));
  const { stdout } = spawnSync(process.execPath, [resolve('node_modules/oxlint/bin/oxlint'), '--format', 'json'], {
    cwd: site.path('.'),
    encoding: 'utf8',
  });
  const found = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes('no-restricted'));
  expect(new Set(found.map(({ filename }) => filename.replaceAll('\\', '/')))).toEqual(new Set(Object.keys(refused)));
});
