// Puts pictures into a page. It only adds lines and replaces its own, so all else keeps its bytes.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { EXPORT_MARK } from '../../../hosts/forms/exported.ts';
import { continuationOf, marksOf, type PageText } from '../../../hosts/forms/page-text.ts';
import type { Found } from '../../../hosts/unified/find-forms.ts';
import { escapeMarkup } from '../../../svg/serialize.ts';

export interface Placed {
  found: Found;
  name: string;
  alt: string;
  /** From the page to the light and the dark file. */
  urls: string[];
  width: number | undefined;
}

const BOMS = { 'utf-32le': 'fffe0000', 'utf-32be': '0000feff', 'utf-16le': 'fffe', 'utf-16be': 'feff' };

/** Latin-1 stands for any code page, as it gives each byte back. */
function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(BOMS).find(([, bom]) => start.startsWith(bom))?.[0];
  if (marked) return marked;
  if (bytes.includes(0, 0) && bytes.indexOf(0) < 2) return bytes[0] ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'latin1';
}

const entity = (char: string): string => `&#${char.codePointAt(0)};`;

/** It is HTML, MDX and a Vue template alike. Braces are entities, as Liquid and Svelte would read them. */
function pictureLines({ name, alt, urls: [light, dark], width }: Placed): string[] {
  const text = escapeMarkup(alt).replace(/[{}]/g, entity);
  return [
    '<picture>',
    `  <source media="(prefers-color-scheme: dark)" srcset="${dark}" />`,
    `  <img ${EXPORT_MARK}="${name}" src="${light}"${width ? ` width="${width}"` : ''} alt="${text}" />`,
    '</picture>',
  ];
}

/** Whether a picture can stand above this diagram. */
export const hasRoom = ({ span }: Found, page: PageText): boolean => span !== undefined && page.fillsLines(span);

/** A comment shows nothing to fold, and a fence with no end would take the fold's end for its own text. */
function isFolded({ node, span }: Found, page: PageText): boolean {
  const [first, last] = span!.map(({ line }) =>
    page
      .line(line)!
      .slice(marksOf(page.line(line)!).length)
      .trim(),
  );
  if (node.type !== 'code') return !/^(<!--|\{\s*\/\*)/.test(first!);
  return span![1].line > span![0].line && last!.startsWith(/^(`+|~+)/.exec(first!)![0]) && /^(`+|~+)$/.test(last!);
}

const squeezed = (lines: readonly string[]): string => lines.join('').replace(/\s|(?<=\n)[ \t>]+/g, '');

export function withPictures(bytes: Buffer, page: PageText, pictures: readonly Placed[]): Buffer {
  const encoding = encodingOf(bytes);
  const [, bom, text] = /^([\uFEFF\u200B]*)([^]*)$/.exec(iconv.decode(bytes, encoding, { stripBOM: false }))!;
  // Each with its line end.
  const lines = text!.split(/(?<=\n|\r(?!\n))/);
  const endOf = (line: string | undefined): string | undefined => /\r\n|\r|\n/.exec(line ?? '')?.[0];
  const hasText = (line: string | undefined): boolean => /^[ \t>]*[^\s>]/.test(line ?? '');

  for (const placed of pictures.toReversed()) {
    const { span, exported } = placed.found;
    const [first, last] = (exported?.picture ?? span!.map(({ line }) => line)).map((line) => line - 1) as [
      number,
      number,
    ];
    const [marks, indent] = [marksOf(lines[first]!), continuationOf(lines[first]!)];
    const eol = endOf(lines[first]) ?? endOf(lines[0]) ?? '\n';
    const own = (line: string): string => (indent + line).trimEnd() + eol;
    const markup = pictureLines(placed).map((line) =>
      encoding === 'latin1' ? line.replace(/[^ -~]/gu, entity) : line,
    );
    const picture = [marks + markup[0] + eol, ...markup.slice(1).map(own)];
    if (exported) {
      // A formatter may have wrapped it.
      if (squeezed(lines.slice(first, last + 1)) !== squeezed(picture))
        lines.splice(first, last - first + 1, ...picture);
      continue;
    }
    const folds = isFolded(placed.found, page);
    if (folds) {
      const closing = ['', '</details>', ...(hasText(lines[last + 1]) ? [''] : [])].map(own).join('');
      lines[last] += endOf(lines[last]) ? closing : eol + closing.slice(0, -eol.length);
    }
    // A picture cannot interrupt a paragraph. In a list, it takes the item's marker.
    const gap = marks === indent && hasText(lines[first - 1]) ? [own('')] : [];
    const opening = ['', ...(folds ? ['<details>', '<summary>Diagram source</summary>', ''] : [])].map(own);
    lines[first] = [...gap, ...picture, ...opening, indent, lines[first]!.slice(marks.length)].join('');
  }
  return iconv.encode(bom + lines.join(''), encoding);
}
