import { dirname, join } from 'node:path';
import { isInside, projectEntry } from './project.ts';

/** Where Obsidian and its Excalidraw plugin keep drawings. */
const FOLDERS = ['', 'Excalidraw', 'attachments'];

/** The file that an embed names, looked for from `folder` up to the root. The name may lack its `.md`. */
export function findInVault(root: string, folder: string, name: string): string | undefined {
  if (!isInside(root, folder)) return undefined;
  const paths = FOLDERS.flatMap((inner) => [name, `${name}.md`].map((file) => join(folder, inner, file)));
  const found = paths.find((path) => projectEntry(root, path) === 'file');
  return found ?? (folder === dirname(folder) ? undefined : findInVault(root, dirname(folder), name));
}
