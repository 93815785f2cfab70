import type { Hue, Theme } from './types.ts';

/** The hue that an author's colour names, if any. */
export function hueNamed(color: string | undefined, { hues }: Theme): Hue | undefined {
  const name = color?.trim().toLowerCase().replace('grey', 'gray') ?? '';
  return Object.hasOwn(hues, name) ? (name as Hue) : undefined;
}
