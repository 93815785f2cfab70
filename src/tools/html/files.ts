import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export interface SiteFiles {
  /** Paths from the folder, with `/` between folders, in order. */
  files: string[];
  /** Symbolic links. None is followed, as it may lead out of the site. */
  links: string[];
}

export function filesIn(folder: string, prefix = '', found: SiteFiles = { files: [], links: [] }): SiteFiles {
  const entries = readdirSync(join(folder, prefix), { withFileTypes: true });
  for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const name = prefix + entry.name;
    if (entry.isSymbolicLink()) found.links.push(name);
    else if (entry.isFile()) found.files.push(name);
    else if (entry.isDirectory() && entry.name !== '.git' && entry.name !== 'node_modules')
      filesIn(folder, `${name}/`, found);
  }
  return found;
}
