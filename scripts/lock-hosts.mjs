// Writes the lock file of each host site, and of each older version of one. Give folders to lock only those.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globbySync } from 'globby';

const all = globbySync(['fixtures/hosts/*/package.json', 'fixtures/hosts/*/versions/*/package.json']).map(dirname);
for (const cwd of process.argv.length > 2 ? process.argv.slice(2) : all) {
  console.log(cwd);
  rmSync(join(cwd, 'package-lock.json'), { force: true });
  const flags = [
    '--package-lock-only',
    '--omit-lockfile-registry-resolved',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  execFileSync('npm', ['install', ...flags], { cwd, stdio: 'inherit' });
}
