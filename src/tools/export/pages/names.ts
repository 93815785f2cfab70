// The names of exported files: `PAGE.NAME.light.svg`. They hold no hash and no position, so that links to them last.
import { basename, extname } from 'node:path';
import type { Heading, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { projectPath } from '../../../files/project.ts';
import type { Found } from '../../../hosts/unified/find-forms.ts';
import { readFenceOptions } from '../../../options/fence.ts';
import { isPage } from '../../project/files.ts';

const MAX_NAME_LENGTH = 40;

/** With no dot, which separates the parts of a file's name. Composed, as a Mac may spell a path otherwise. */
const plain = (text: string): string =>
  text
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');

const slugOf = (text = ''): string => plain([...plain(text)].slice(0, MAX_NAME_LENGTH).join('')).toLowerCase();

/** `docs/guide.md` gives `docs--guide`, and `docs/flow.mmd` gives `docs--flow-mmd`. */
export function stemOf(path: string, root: string): string {
  const name = projectPath(root, path);
  const parts = (isPage(name) ? name.slice(0, -extname(name).length) : name).split('/').map(plain);
  return parts.filter(Boolean).join('--') || 'page';
}

/** A name for each diagram: the one that it was exported by, or its id, title, file or heading. */
export function namesOf(found: readonly Found[], tree: Root): string[] {
  const headings: Heading[] = [];
  visit(tree, 'heading', (heading) => void headings.push(heading));
  const taken = new Set<string>();
  const take = (name: string): string => (taken.add(name), name);
  const kept = found.map(({ exported }) => {
    // In a page that is not Unicode, it was written with entities.
    const written = exported?.name.replace(/&#(\d{1,6});/g, (_, code: string) => String.fromCodePoint(Number(code)));
    const name = plain(written ?? '').toLowerCase();
    return name && !taken.has(name) ? take(name) : undefined;
  });
  return found.map(({ block }, i) => {
    if (kept[i]) return kept[i];
    const { id, title, file } = readFenceOptions(block);
    const heading = headings.findLast(({ position }) => position!.end.line < block.line!);
    const wanted = [id, title, file && basename(file, extname(file)), heading && toString(heading)]
      .map(slugOf)
      .find(Boolean);
    let name = wanted ?? 'diagram';
    for (let number = 2; taken.has(name); number++) name = `${wanted ?? 'diagram'}-${number}`;
    return take(name);
  });
}

/** The diagram's name, if this is the name of a file of that page. */
export function nameInFile(fileName: string, stem: string): string | undefined {
  const [, page, name] = /^([^.]+)\.([^.]+)\.(?:light|dark)\.(?:svg|png|gif)$/.exec(fileName.normalize()) ?? [];
  return page === stem ? name : undefined;
}
