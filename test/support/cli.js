import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };
import { project } from './pages.js';

export const CLI = fileURLToPath(new URL(`../../${manifest.bin.inkfence}`, import.meta.url));

/** A folder with these files, in which `run` starts the command line. */
export function cliProject(files = {}) {
  const cwd = project(files);
  const path = (name) => join(cwd, name);
  return {
    path,
    has: (name) => existsSync(path(name)),
    read: (name) => readFileSync(path(name), 'utf8'),
    write: (name, content) => writeFileSync(path(name), content),
    run: (line, input, folder = '.') =>
      spawnSync(process.execPath, [CLI, ...line.split(' ').filter(Boolean)], {
        cwd: path(folder),
        input,
        encoding: 'utf8',
      }),
    /** Every file's content by its name. */
    snapshot: (folder = '.') =>
      Object.fromEntries(
        readdirSync(path(folder), { recursive: true })
          .filter((name) => statSync(join(cwd, folder, name)).isFile())
          .map((name) => [name.replaceAll('\\', '/'), readFileSync(join(cwd, folder, name), 'latin1')]),
      ),
  };
}

/** As `cliProject`, with a copy of a folder of `fixtures`. */
export function fixtureProject(name) {
  const site = cliProject();
  cpSync(new URL(`../../fixtures/${name}`, import.meta.url), site.path('.'), { recursive: true });
  return site;
}
