// Suggests the file that was meant, where names differ only in case, Unicode form or escaped spaces.
import { join } from 'node:path';
import { namesIn } from './names-in.ts';

const loosely = (name: string): string => name.normalize().toLowerCase().replaceAll('%20', ' ');

/** A hint, if the project has a file that was likely meant by this project path. */
export function nearNameHint(root: string, path: string, isInProject: (path: string) => boolean): string | undefined {
  const steps: string[] = [];
  for (const step of path.split('/')) {
    const names = namesIn(join(root, ...steps));
    const name =
      names.find((one) => one === step) ??
      names.find((one) => loosely(one) === loosely(step)) ??
      names.find((one) => one.startsWith(`${step} `));
    if (name === undefined || !isInProject(join(root, ...steps, name))) return undefined;
    steps.push(name);
  }
  const near = steps.join('/');
  if (near === path) return undefined;
  if (near.normalize() === path.normalize())
    return `There is "${near}", whose accents are stored in another Unicode form. Rename it, typing the name anew.`;
  return near.includes(' ') && loosely(near) !== path.normalize().toLowerCase()
    ? `There is "${near}". Write its spaces as they are, with quotes around the path.`
    : `There is "${near}", and letter case counts.`;
}
