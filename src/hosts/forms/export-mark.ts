// What marks a picture that `inkfence export --write` put in a page. Apart from its readers, as those load a parser.
import { basename, extname } from 'node:path';
import type { Block } from '../../api.ts';
import { hashOf } from '../../files/hash.ts';
import { readFenceOptions } from '../../options/fence.ts';

/** The attribute on the `<img>`, whose value is the picture's name. */
export const EXPORT_MARK = 'data-inkfence';

/** The attribute that tells generated values from the author's. It holds `alt:HASH width:HASH`. */
export const AUTO_MARK = 'data-inkfence-auto';

/** A formatter may wrap a value, so white space does not count. */
export const autoEntry = (name: string, value: string): string =>
  `${name}:${hashOf(value.replace(/\s/g, '')).slice(0, 6)}`;

/** A generated alt text is a title, a full stop and a description. */
export const mayBeGenerated = (alt: string): boolean => /\.\s/.test(alt);

const MAX_NAME_LENGTH = 40;

/** With no dot, which separates the parts of a file's name. Composed, as a Mac may spell a path otherwise. */
export const plainName = (text: string): string =>
  text
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');

const slugOf = (text = ''): string => plainName([...plainName(text)].slice(0, MAX_NAME_LENGTH).join('')).toLowerCase();

/** A name from the diagram's id, title or file. */
export function ownName(block: Block): string | undefined {
  const { id, title, file } = readFenceOptions(block);
  return [id, title, file && basename(file, extname(file))].map(slugOf).find(Boolean);
}

export const nameUnder = (heading: string | undefined): string => slugOf(heading) || 'diagram';

export const withAlt = <Own extends Block>(block: Own, alt: string | undefined): Own =>
  alt ? { ...block, options: { ...block.options, alt } } : block;
