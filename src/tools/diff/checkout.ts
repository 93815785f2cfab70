// The repository as it was at a commit, in a temporary folder. Its own index and files are not touched.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../files/write.ts';
import { git } from './git.ts';

export interface Checkout {
  top: string;
  remove(): void;
}

export function checkOut(repository: string, commit: string): Checkout {
  const { path: folder, remove } = temporaryFolder('base');
  const env = { GIT_INDEX_FILE: join(folder, 'index'), GIT_LFS_SKIP_SMUDGE: '1' };
  const top = join(folder, 'tree');
  const plain = ['-c', 'core.sparseCheckout=false', '-c', 'core.splitIndex=false'];
  try {
    git(repository, [...plain, 'read-tree', commit], env);
    git(repository, [...plain, 'checkout-index', '--all', `--prefix=${top}/`], env);
    // The search for .gitignore files goes up as far as this.
    mkdirSync(join(top, '.git'), { recursive: true });
    return { top, remove };
  } catch (error) {
    remove();
    throw error;
  }
}
