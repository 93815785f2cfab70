import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, shortHash, SITES } from './folders.js';

/** Packs the package once for all hosts. `npm pack` builds it first. */
export default function pack({ provide }) {
  const folder = join(SITES, 'tarball');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('npm', ['pack', '--pack-destination', folder], { cwd: CHECKOUT, encoding: 'utf8', stdio: 'pipe' });
  const packed = join(folder, readdirSync(folder)[0]);
  // npm takes a tarball with a known name for the one that it has installed already.
  const tarball = join(folder, `inkfence-${shortHash(readFileSync(packed))}.tgz`);
  renameSync(packed, tarball);
  provide('tarball', tarball);
}
