import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Installs inkfence in `root` without the packages of one scope. Gives a function that runs its command line. */
export function withoutPeer(scope, root) {
  const copy = join(root, 'node_modules/inkfence');
  for (const name of ['dist', 'package.json']) cpSync(name, join(copy, name), { recursive: true });
  mkdirSync(join(copy, 'node_modules'));
  for (const name of readdirSync('node_modules').filter((one) => /^[^.]/.test(one) && one !== scope))
    symlinkSync(resolve('node_modules', name), join(copy, 'node_modules', name), 'junction');
  return (...args) =>
    spawnSync(process.execPath, [join(copy, 'dist/src/cli/main.js'), ...args], {
      cwd: root,
      encoding: 'utf8',
      env: {},
    });
}
