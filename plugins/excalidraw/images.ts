import type { DrawContext, SvgElement } from '../../src/plugin.ts';
import { cornersOf, embeddedImage, placeholder, roundedPath } from '../../src/kit/whiteboard/all.ts';
import type { Element } from './elements.ts';
import { cornerRadius } from './shapes.ts';

const TYPES: Record<string, string> = {
  png: 'png',
  jpg: 'jpeg',
  jpeg: 'jpeg',
  gif: 'gif',
  webp: 'webp',
  svg: 'svg+xml',
};

/** Obsidian keeps images as files of the vault. They are looked for from the note's folder upwards. */
export function vaultImage(name: string | undefined, { files }: DrawContext): string | undefined {
  const type = TYPES[name?.split('.').at(-1)!.toLowerCase() ?? ''];
  if (!name || !type || name.includes('..')) return undefined;
  const steps = files.folder.split('/');
  const folders = [...steps.map((_, i) => steps.slice(0, steps.length - i).join('/')), '.'];
  const path = folders
    .flatMap((folder) => [name, `attachments/${name}`].map((written) => files.resolve(written, folder)))
    .find((one) => files.kind(one) === 'file');
  return path && `data:image/${type};base64,${Buffer.from(files.readBytes(path)).toString('base64')}`;
}

export function drawImage(element: Element, source: string | undefined, context: DrawContext): SvgElement {
  const { id, width, height, crop, scale = [] } = element;
  const radius = cornerRadius(Math.min(width, height), element);
  const image = embeddedImage({
    key: id,
    source,
    width,
    height,
    flipX: scale[0]! < 0,
    flipY: scale[1]! < 0,
    outline: radius ? roundedPath(cornersOf({ x: 0, y: 0, width, height }), radius, true) : undefined,
    crop: crop?.naturalWidth
      ? {
          x: crop.x / crop.naturalWidth,
          y: crop.y / crop.naturalHeight,
          width: crop.width / crop.naturalWidth,
          height: crop.height / crop.naturalHeight,
        }
      : undefined,
  });
  if (image) return image;
  context.warn({
    message: `The picture of the image "${id}" is not in the file, so a placeholder is drawn.`,
    hint: 'Save the drawing again with its images. For an Obsidian note, put the picture beside it.',
    ...element.at('fileId'),
  });
  return placeholder('Missing image', width, height, context);
}
