import type { Block, Renderer } from '../api.ts';
import { isOff } from '../options/fence.ts';
import { isExternal } from '../files/project.ts';

export interface ImageLink {
  url: string;
  alt?: string | null;
  title?: string | null;
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    // A file name with a plain percent sign.
    return url;
  }
}

/** The block for an image that points at a local diagram source. A query gives fence options: `a.mmd?theme=neon`. */
export async function imageBlock(renderer: Renderer, { url, alt, title }: ImageLink): Promise<Block | undefined> {
  if (isExternal(url)) return undefined;
  const [path = '', query] = url.split('#')[0]!.split('?');
  const lang = await renderer.languageOf(decoded(path));
  if (!lang) return undefined;
  const given = [...new URLSearchParams(query)].map(([name, value]) => [name, value || 'true']);
  if (given.some(([name, value]) => name!.toLowerCase() === 'render' && isOff(value))) return undefined;
  return {
    lang,
    source: '',
    options: { ...(alt && { alt }), ...(title && { title }), ...Object.fromEntries(given), file: decoded(path) },
  };
}
