import type { ProjectFiles } from '../contract/language.ts';
import { DiagramError } from '../errors/diagnostics.ts';

const TYPES = new Map(
  Object.entries({ svg: 'svg+xml', png: 'png', jpg: 'jpeg', jpeg: 'jpeg', gif: 'gif', webp: 'webp', avif: 'avif' }),
);
/** Where site generators keep the files that they serve from `/`. */
const PUBLIC_FOLDERS = ['public', 'static'];

/** Whether an address names a file of the project, and not data or something on the web. */
export const isProjectPath = (href: string): boolean => href !== '' && !/^([a-z]+:|\/\/)/i.test(href);

/** An image of the project as a `data:` address. Throws a `DiagramError` for a file that cannot be used. */
export function embeddedImage(href: string, files: ProjectFiles): string {
  const written = href
    .replace(/[?#].*/, '')
    .replace(/(%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString());
  const type = TYPES.get(written.split('.').at(-1)!.toLowerCase());
  if (!type)
    throw new DiagramError({
      message: `"${href}" is not an image.`,
      hint: 'Use an SVG, PNG, JPEG, GIF, WebP or AVIF file.',
    });
  const places = written.startsWith('/')
    ? ['', ...PUBLIC_FOLDERS].map((folder) => files.resolve(`/${folder}${written}`))
    : [];
  const path = places.find((place) => files.kind(place) === 'file') ?? files.resolve(written);
  return `data:image/${type};base64,${Buffer.from(files.readBytes(path)).toString('base64')}`;
}
