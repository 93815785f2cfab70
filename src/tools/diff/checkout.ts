// The project as it was at a commit, in a temporary folder. The repository's own index and files are not touched.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { git } from './git.ts';

export interface Checkout {
  root: string;
  /** Makes git list the commit's files. */
  env: NodeJS.ProcessEnv;
  remove(): void;
}

export function checkOut(root: string, commit: string): Checkout {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'inkfence-base-')));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const env = { GIT_INDEX_FILE: join(folder, 'index'), GIT_LFS_SKIP_SMUDGE: '1' };
  const top = join(folder, 'tree');
  const plain = ['-c', 'core.sparseCheckout=false', '-c', 'core.splitIndex=false'];
  try {
    const steps = git(root, ['rev-parse', '--show-prefix']).split('/').slice(0, -1);
    git(root, [...plain, 'read-tree', commit], env);
    git(root, [...plain, 'checkout-index', '--all', `--prefix=${top}/`], env);
    mkdirSync(join(top, ...steps), { recursive: true });
    return { root: join(top, ...steps), env, remove };
  } catch (error) {
    remove();
    throw error;
  }
}
