// Nextra bundles every file of its content folder, and a bundler fails on a kind of file that it does not know. So the
// diagram sources there are kept from it.
import { extname } from 'node:path';
import { BUILT_IN_LANGUAGES } from '../../built-in-languages.ts';
import { hostModule } from '../bundler/rules.ts';

const KNOWN_TO_NEXT = ['md', 'json', 'svg'];

const EXTENSIONS = [
  ...new Set(
    BUILT_IN_LANGUAGES.flatMap(({ extensions = [] }) => extensions.map((ending) => extname(`a${ending}`).slice(1))),
  ),
].filter((extension) => !KNOWN_TO_NEXT.includes(extension));

/** For webpack's `ContextExclusionPlugin`, which leaves plain imports of them alone. */
export const SOURCE_FILE = new RegExp(`\\.(${EXTENSIONS.join('|')})$`, 'i');

/** Turbopack's rules for those that the site's own `globs` do not name. */
export function sourceRules(globs: readonly string[]): Record<string, unknown> {
  const others = EXTENSIONS.filter((extension) => !globs.some((glob) => glob.split(/\W/).includes(extension)));
  const rule = { loaders: [hostModule('next/empty-loader')], as: '*.js' };
  return Object.fromEntries(others.map((extension) => [`**/content/**/*.${extension}`, rule]));
}
