import type { DrawContext } from '../../contract/language.ts';
import type { IconPlace, Icons } from './icons.ts';

export type { IconPlace, Icons };

/** The icons for one drawing. A set is read only when a name is looked for in it. */
export async function loadIcons(context: Pick<DrawContext, 'packages'>): Promise<Icons> {
  return (await import('./icons.ts')).createIcons(context.packages);
}
