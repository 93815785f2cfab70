// One font file: its characters, their widths as a browser shapes them, and subsets of it.
import { readFileSync } from 'node:fs';
import * as harfbuzz from 'harfbuzzjs';
import { UsageError } from '../errors/diagnostics.ts';
import { fileDigest } from '../files/file-digest.ts';
import { hashOf } from '../files/hash.ts';
import { fromWoff, isWoff, toWoff2 } from './woff.ts';

export interface Face {
  has(char: string): boolean;
  /** In em. */
  widthOf(text: string): number;
  /** A WOFF2 file with these characters alone. */
  subset(text: string): Promise<Buffer>;
}

const MAX_REMEMBERED = 5000;
const faces = new Map<string, Promise<Face>>();

async function openFace(bytes: Buffer): Promise<Face> {
  let sfnt: Buffer;
  try {
    sfnt = isWoff(bytes) ? fromWoff(bytes) : await (await import('fontverter')).default.convert(bytes, 'sfnt');
  } catch {
    throw new UsageError('A font file cannot be read. It must be TTF, OTF, WOFF or WOFF2.');
  }
  const face = new harfbuzz.Face(new harfbuzz.Blob(sfnt));
  const font = new harfbuzz.Font(face);
  const characters = new Set(face.collectUnicodes());
  const buffer = new harfbuzz.Buffer();
  // An engine measures a label, and the finishing pass measures it again.
  const widths = new Map<string, number>();
  return {
    has: (char) => characters.has(char.codePointAt(0)!),
    widthOf(text) {
      if (widths.has(text)) return widths.get(text)!;
      if (widths.size > MAX_REMEMBERED) widths.clear();
      buffer.reset();
      buffer.addText(text);
      buffer.guessSegmentProperties();
      harfbuzz.shape(font, buffer);
      const units = buffer.getGlyphPositions().reduce((sum, { xAdvance }) => sum + xAdvance, 0);
      return widths.set(text, units / face.upem).get(text)!;
    },
    // Names 0, 13 and 14 are the copyright and the licence, which must travel with the font.
    async subset(text) {
      const { default: subsetFont } = await import('subset-font');
      return toWoff2(await subsetFont(sfnt, text, { targetFormat: 'sfnt', preserveNameIds: [0, 13, 14] }));
    },
  };
}

export function loadFace(file: string | Uint8Array): Promise<Face> {
  const key = typeof file === 'string' ? fileDigest(file) : hashOf(file);
  if (!faces.has(key)) faces.set(key, openFace(typeof file === 'string' ? readFileSync(file) : Buffer.from(file)));
  return faces.get(key)!;
}
