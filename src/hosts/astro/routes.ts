import { slug } from 'github-slugger';
import type { Settings } from '../../api.ts';
import { addressOf, segmentsIn } from '../folder-routes.ts';

/** For `src/pages` and Starlight's collection. A site gives other collections their routes in code. */
export function astroAddress(link: string, file: string, settings: Settings, ending: string): string | undefined {
  const segments =
    segmentsIn(['src/pages'], link, file, settings) ??
    segmentsIn(['src/content/docs'], link, file, settings)?.map((name) => slug(name));
  return segments && addressOf(segments, settings) + (segments.length > 0 ? ending : '');
}
