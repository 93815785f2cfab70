import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { project } from './pages.js';

const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];

export const git = (cwd, ...args) =>
  execFileSync('git', [...IDENTITY, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

/** Writes files, and removes those given as `null`. */
export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    if (content === null) rmSync(join(root, name));
    else writeFileSync(join(root, name), content);
  }
}

export function commit(root, files) {
  write(root, files);
  git(root, 'add', '--all');
  git(root, 'commit', '--allow-empty', '--message', 'Edit');
  return git(root, 'rev-parse', 'HEAD');
}

/** A repository with one commit on `main`, removed when the test ends. */
export function repository(files) {
  const root = project();
  git(root, 'init', '--initial-branch=main');
  commit(root, { '.gitignore': 'node_modules\n', ...files });
  return root;
}

/** Runs a script to its end without blocking, so that a server in the test can answer it. */
export const runNode = (args, options) =>
  new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
