// A language with a `peer` draws only where that package is installed, so a site opts in by installing it.
import type { Language } from '../contract/language.ts';
import { packageFolder, versionAt } from '../files/packages.ts';
import { packageRoots, type Project } from '../files/reads.ts';

const noticed = new Set<string>();

export const peerVersion = (peer: string, project: Project): string =>
  versionAt(packageFolder(peer, packageRoots(project)));

/**
 * Whether it has what it needs. If not, says so once: as a notice, since a warning could fail a strict build.
 * `fence` is the name by which the site can turn it off, or `undefined` where it has.
 */
export function isReady({ name, peer }: Language, project: Project, fence: string | undefined): boolean {
  if (peer === undefined || packageFolder(peer, packageRoots(project))) return true;
  if (fence === undefined || noticed.has(name)) return false;
  noticed.add(name);
  console.warn(
    `[inkfence] ${name} diagrams are left as they are. To draw them, run: npm install --save-dev ${peer}\n` +
      `  To hide this notice, set the option fences: { "${fence.toLowerCase()}": false }.`,
  );
  return false;
}
