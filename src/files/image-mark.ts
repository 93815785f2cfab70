// Marks the PNG and GIF files that are captured, so that `render` can know them again.
import { createRequire } from 'node:module';
import { hashOf } from './hash.ts';

const require = createRequire(import.meta.url);

const isPng = (bytes: Buffer): boolean => bytes.toString('latin1', 1, 4) === 'PNG';
const isGif = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 6) === 'GIF89a';

/** The chunk or the byte that closes the file. The mark goes before it. */
const endLength = (bytes: Buffer): number => (isPng(bytes) ? 12 : 1);

/** A text chunk or a comment block. */
function noteFor(image: Buffer, words: string): Buffer {
  if (!isPng(image)) return Buffer.from([0x21, 0xfe, words.length, ...Buffer.from(words), 0]);
  const body = Buffer.from(`tEXtSoftware\0${words}`);
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length - 4);
  chunk.writeUInt32BE(process.getBuiltinModule('node:zlib').crc32(body), chunk.length - 4);
  return chunk;
}

function withNote(image: Buffer, words: string): Buffer {
  const end = image.length - endLength(image);
  return Buffer.concat([image.subarray(0, end), noteFor(image, words), image.subarray(end)]);
}

/** It holds the image's hash, which an edit makes wrong. */
const markOf = (image: Uint8Array): string => `inkfence ${hashOf(image)}`;

export const withMark = (bytes: Uint8Array): Buffer => withNote(Buffer.from(bytes), markOf(bytes));

/** Notes the hash of what an image shows. Its bytes cannot tell, as they differ from one browser to the next. */
export const withSourceHash = (bytes: Uint8Array, hash: string): Buffer =>
  withMark(withNote(Buffer.from(bytes), `inkfence source ${hash}`));

export const hasSourceHash = (bytes: Buffer, hash: string): boolean =>
  bytes.includes(`inkfence source ${hash}`) && hasMark(bytes);

function hasMark(bytes: Buffer): boolean {
  const end = bytes.length - endLength(bytes);
  const image = Buffer.concat([
    bytes.subarray(0, Math.max(0, end - noteFor(bytes, markOf(bytes)).length)),
    bytes.subarray(end),
  ]);
  return withMark(image).equals(bytes);
}

/** In px. The default padding is twice this at the smallest usual scale. */
const MARGIN = 20;

function hasPlainMargin(rgba: Uint8Array, width: number, height: number): boolean {
  const pixels = new Uint32Array(Uint8Array.from(rgba).buffer);
  const isInMargin = (x: number, y: number): boolean => Math.min(x, y, width - 1 - x, height - 1 - y) < MARGIN;
  return (
    pixels.some((pixel) => pixel !== pixels[0]) &&
    pixels.every((pixel, i) => pixel === pixels[0] || !isInMargin(i % width, Math.floor(i / width)))
  );
}

/** Version 0.1 left no mark. Its images are known by their encoder's layout, and by a picture in a plain margin. */
function isUnmarkedCapture(bytes: Buffer): boolean {
  if (isPng(bytes)) {
    // Chromium writes its data in chunks of 4 or 8 KB, right after the header.
    const isChromiums =
      bytes.toString('latin1', 37, 41) === 'IDAT' &&
      [4096, 8192, Math.min(8192, bytes.length - 57)].includes(bytes.readUInt32BE(33));
    const image = isChromiums && (require('pngjs') as typeof import('pngjs')).PNG.sync.read(bytes);
    return image && hasPlainMargin(image.data, image.width, image.height);
  }
  const reader = new (require('omggif') as typeof import('omggif')).GifReader(bytes);
  const { disposal, has_local_palette: hasOwnPalette, palette_size: colors } = reader.frameInfo(0);
  if (disposal !== 1 || hasOwnPalette || colors !== 256) return false;
  const rgba = new Uint8Array(reader.width * reader.height * 4);
  for (let frame = 0; frame < reader.numFrames(); frame++) reader.decodeAndBlitFrameRGBA(frame, rgba);
  return hasPlainMargin(rgba, reader.width, reader.height);
}

export function isOwnImage(bytes: Buffer): boolean {
  try {
    return (
      (isPng(bytes) || isGif(bytes)) && (hasMark(bytes) || (!bytes.includes('inkfence ') && isUnmarkedCapture(bytes)))
    );
  } catch {
    // A damaged image is not one of ours.
    return false;
  }
}
