// An SVG or a PNG that was exported with "Embed scene" holds the drawing itself.
import { inflateSync } from 'node:zlib';
import { readData, type Data } from '../../src/kit/data/index.ts';
import { DiagramError, limitError, type Limits } from '../../src/plugin.ts';

const PNG = 'data:image/png;base64,';
const KEYWORD = 'application/vnd.excalidraw+json\0';
const PAYLOAD = /<!--\s*payload-start\s*-->([^<]*)<!--\s*payload-end\s*-->/;

function payloadOfPng(bytes: Buffer): string | undefined {
  // After the signature, each chunk has its length, its type, its data and a checksum.
  for (let at = 8; at + 8 <= bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    if (bytes.toString('latin1', at + 4, at + 8) !== 'tEXt') continue;
    const text = bytes.toString('latin1', at + 8, at + 8 + bytes.readUInt32BE(at));
    if (text.startsWith(KEYWORD)) return text.slice(KEYWORD.length);
  }
  return undefined;
}

function payloadOfSvg(source: string): string | undefined {
  const base64 = PAYLOAD.exec(source)?.[1];
  return base64 && Buffer.from(base64, 'base64').toString(/payload-version:(?!1\b)/.test(source) ? 'latin1' : 'utf8');
}

function sceneIn(payload: string, limits: Limits): string {
  const { encoded, compressed } = JSON.parse(payload);
  if (typeof encoded !== 'string') return payload;
  const bytes = Buffer.from(encoded, 'latin1');
  const maxOutputLength = Math.min(limits.decompressedBytes, 2 ** 31 - 1);
  return (compressed ? inflateSync(bytes, { maxOutputLength }) : bytes).toString();
}

/** The scene in an image, or nothing if the source is no image. */
export function readEmbedded(source: string, limits: Limits): Data | undefined {
  const isPng = source.startsWith(PNG);
  if (!isPng && !/^\s*<(\?xml|svg|!)/.test(source)) return undefined;
  const hint = 'Export it again with "Embed scene" turned on, or link to the .excalidraw file.';
  const payload = isPng ? payloadOfPng(Buffer.from(source.slice(PNG.length), 'base64')) : payloadOfSvg(source);
  if (!payload) throw new DiagramError({ message: 'This image has no Excalidraw scene in it.', hint });
  try {
    return { value: readData(sceneIn(payload, limits), limits).value, at: () => ({}) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE')
      throw limitError('decompressedBytes', limits, 'This drawing grows to more than # bytes', 'Split it');
    if (error instanceof DiagramError && error.problems[0]?.ruleId?.startsWith('limit/')) throw error;
    throw new DiagramError({ message: 'The scene in this image is damaged.', hint });
  }
}
