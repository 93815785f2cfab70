// A diagram's image files: captured on a cache miss, and written to the site's assets on every build.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { CaptureJob } from '../capture/capture.ts';
import type { Image } from '../contract/motion.ts';
import { hashOf } from '../files/hash.ts';
import { writeCacheFile } from '../files/write.ts';
import type { Block, Settings } from '../api.ts';
import type { Cache } from './cache.ts';

type StoredImage = Omit<Image, 'url' | 'path' | 'bytes'> & { base64: string };

function folderUrl({ assets, base, root }: Settings, block: Block): string {
  if (!assets) return '';
  const url = assets.url.replace(/\/?$/, '/');
  if (/^(\/|[a-z]+:)/i.test(url)) return url;
  if (assets.pages === undefined) return base + url;
  const up = relative(dirname(resolve(root, block.file ?? '.')), assets.pages);
  return up ? `${up.replaceAll(sep, '/')}/${url}` : url;
}

/** In px. A phone has little room to spare. */
const MAX_NARROW_PADDING = 12;

/** A layout for phones is captured only for a page, which a renderer with no assets does not make. */
export async function imagesOf(
  { picture: { narrow, ...picture }, ...job }: Omit<CaptureJob, 'withStill'>,
  block: Block,
  settings: Settings,
  cache: Cache,
): Promise<{ images: Image[]; cached: boolean }> {
  const wide = await imagesOfLayout({ ...job, picture }, block, settings, cache);
  if (!narrow || !settings.assets) return wide;
  const capture = { ...job.capture, padding: Math.min(MAX_NARROW_PADDING, job.capture.padding) };
  const { images, cached } = await imagesOfLayout({ ...job, capture, picture: narrow }, block, settings, cache);
  return {
    images: [...wide.images, ...images.map((image) => ({ ...image, isNarrow: true }))],
    cached: cached && wide.cached,
  };
}

async function imagesOfLayout(
  job: Omit<CaptureJob, 'withStill'>,
  block: Block,
  settings: Settings,
  cache: Cache,
): Promise<{ images: Image[]; cached: boolean }> {
  const { assets, limits } = settings;
  const whole = { ...job, withStill: assets !== false };
  const { value, cached } = await cache.get<StoredImage[]>(whole, async () => {
    const shots = await (await import('../capture/capture.ts')).captureImages(whole, limits);
    const stored = shots.map(({ bytes, ...shot }) => ({
      ...shot,
      name: `${hashOf(bytes).slice(0, 16)}.${shot.format}`,
      base64: Buffer.from(bytes).toString('base64'),
    }));
    return JSON.stringify(stored);
  });
  const images = value.map(({ base64, ...image }) => ({
    ...image,
    url: folderUrl(settings, block) + image.name,
    path: assets ? join(assets.dir, image.name) : undefined,
    bytes: Buffer.from(base64, 'base64'),
  }));
  for (const { path, bytes } of images) {
    // Writing an unchanged file would make a dev server reload.
    if (path && !(existsSync(path) && bytes.equals(readFileSync(path)))) writeCacheFile(path, bytes);
  }
  return { images, cached };
}
