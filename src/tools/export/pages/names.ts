// The names of exported files: `PAGE.NAME.light.svg`. They hold no hash and no position, so that links to them last.
import { extname } from 'node:path';
import type { Heading, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { projectPath } from '../../../files/project.ts';
import { nameUnder, ownName, plainName } from '../../../hosts/forms/export-mark.ts';
import type { Found } from '../../../hosts/unified/find-forms.ts';
import { isPage } from '../../project/files.ts';

const FILE_NAME = /^(.+)\.(light|dark)\.(?:svg|png|gif)$/;

/** `docs/guide.md` gives `docs--guide`, and `docs/flow.mmd` gives `docs--flow-mmd`. */
export function stemOf(path: string, root: string): string {
  const name = projectPath(root, path);
  const parts = (isPage(name) ? name.slice(0, -extname(name).length) : name).split('/').map(plainName);
  return parts.filter(Boolean).join('--') || 'page';
}

/** A name for each diagram: the one that it was exported by, or its id, title, file or heading. */
export function namesOf(found: readonly Found[], tree: Root, taken = new Set<string>()): string[] {
  const headings: Heading[] = [];
  visit(tree, 'heading', (heading) => void headings.push(heading));
  const take = (name: string): string => (taken.add(name), name);
  const kept = found.map(({ exported }) => {
    const name = exported?.picture.name;
    return name && !taken.has(name) ? take(name) : undefined;
  });
  return found.map(({ block }, i) => {
    if (kept[i]) return kept[i];
    const heading = headings.findLast(({ position }) => position!.end.line < block.line!);
    const wanted = ownName(block) ?? nameUnder(heading && toString(heading));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}-${number}`;
    return take(name);
  });
}

/** Splits `PAGE.NAME.light.svg` before its mode. Returns undefined for a name of another form. */
export function partsOf(fileName: string): { prefix: string; mode: string } | undefined {
  const [, prefix, mode] = FILE_NAME.exec(fileName.normalize()) ?? [];
  return prefix ? { prefix, mode: mode! } : undefined;
}
