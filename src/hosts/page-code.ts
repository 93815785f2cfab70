// A page's CSS and script: inline, or in files for a site whose content security policy allows nothing inline.
import type { Block, Settings } from '../api.ts';
import { UsageError } from '../errors/diagnostics.ts';
import { hashOf } from '../files/hash.ts';
import { assetAddress, writeAsset } from '../renderer/assets.ts';
import { h, type SvgElement } from '../svg/tree.ts';

export interface PageCode {
  style: SvgElement;
  script: SvgElement | undefined;
  /** The files that were written for them. */
  paths: string[];
}

/** A file is named by its content, so pages with equal code share it. `block` is any of the page's. */
export function pageCode(css: string, js: string | undefined, block: Block, settings: Settings): PageCode {
  if (settings.stylesheet === 'inline')
    return { style: h('style', {}, css), script: js === undefined ? undefined : h('script', {}, js), paths: [] };
  if (!settings.assets) throw new UsageError('The option stylesheet: "file" needs a folder, but "assets" is false.');
  const paths: string[] = [];
  const addressOf = (code: string, ending: string): string => {
    const name = `${hashOf(code).slice(0, 16)}.${ending}`;
    paths.push(writeAsset(name, Buffer.from(code), settings)!);
    return assetAddress(name, block, settings);
  };
  const style = h('link', { rel: 'stylesheet', href: addressOf(css, 'css') });
  return { style, script: js === undefined ? undefined : h('script', { src: addressOf(js, 'js') }), paths };
}
