import type { DrawContext } from '../contract/language.ts';
import type { SvgElement } from '../svg/tree.ts';

export interface IconPlace {
  /** The top left corner and the side of the square that the icon is fitted into. */
  x: number;
  y: number;
  size: number;
  /** For icons of one colour. Those with colours of their own keep them. */
  color: string;
}

/** A name is `prefix:name` for an Iconify set, or a bare name, which is looked for in Lucide and then Simple Icons. */
export interface Icons {
  has(name: string): boolean;
  /** A `<g class="icon">` of plain shapes, or nothing if the name is unknown. */
  draw(name: string, place: IconPlace): SvgElement | undefined;
  /** A hint for an unknown name: the nearest one, or how to install its set. */
  suggest(name: string): string;
  /** The icon of the well-known product that a label, a container image or a package name stands for. */
  product(text: string): string | undefined;
}

/** The icons for one drawing. A set is read only when a name is looked for in it. */
export async function loadIcons(context: Pick<DrawContext, 'packages'>): Promise<Icons> {
  return (await import('./icons.ts')).createIcons(context.packages);
}
