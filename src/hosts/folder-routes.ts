// The address of a page, for hosts that make it from the file's path and tell no plugin.
import { dirname, resolve } from 'node:path';
import type { Settings } from '../api.ts';
import { projectPath } from '../files/project.ts';
import { decodePath } from './image-link.ts';

/** The segments of the linked file's path below the first of `folders` that holds it, without its ending or `index`. */
export function segmentsIn(folders: string[], link: string, file: string, { site }: Settings): string[] | undefined {
  const path = projectPath(site, resolve(dirname(file), decodePath(link)));
  const folder = folders.find((name) => path.startsWith(`${name}/`));
  if (!folder) return undefined;
  const segments = path
    .slice(folder.length + 1)
    .replace(/\.\w+$/, '')
    .split('/');
  return segments.at(-1) === 'index' ? segments.slice(0, -1) : segments;
}

export const addressOf = (segments: string[], { base }: Settings): string =>
  base + segments.map(encodeURIComponent).join('/');

/** Next's two routers, and the `content` folder of Nextra and Fumadocs. */
export function nextAddress(link: string, file: string, settings: Settings): string | undefined {
  const inApp = segmentsIn(['app', 'src/app'], link, file, settings)?.slice(0, -1);
  const segments = inApp ?? segmentsIn(['content', 'src/content', 'pages', 'src/pages'], link, file, settings);
  const isGroup = (name: string): boolean => /^\(.*\)$/.test(name);
  return (
    segments &&
    addressOf(
      segments.filter((name) => !isGroup(name)),
      settings,
    )
  );
}
