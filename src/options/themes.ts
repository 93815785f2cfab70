// The themes that a site can name: its own, and the built-in ones.
import { UsageError } from '../errors/diagnostics.ts';
import { suggest } from '../errors/nearest.ts';
import { BUILT_IN_THEMES } from '../theme/presets.ts';
import type { ThemeDefinition } from '../theme/types.ts';
import type { Settings } from '../api.ts';

export const themeNames = (settings: Settings): string[] => Object.keys({ ...BUILT_IN_THEMES, ...settings.themes });

/** A theme with all that it extends merged in. */
export function themeDefinition(
  settings: Settings,
  wanted: string | ThemeDefinition,
  seen: string[] = [],
): ThemeDefinition {
  if (typeof wanted === 'string') {
    // A theme of the site's may extend the built-in one whose name it takes.
    const tables = seen.includes(wanted) ? [BUILT_IN_THEMES] : [settings.themes, BUILT_IN_THEMES];
    const found = tables.find((table) => Object.hasOwn(table, wanted))?.[wanted];
    if (found) return themeDefinition(settings, found, [...seen, wanted]);
    if (seen.includes(wanted)) throw new UsageError(`The theme "${wanted}" extends itself.`);
    throw new UsageError(`Unknown theme "${wanted}". ${suggest(wanted, themeNames(settings))}`);
  }
  const { extends: parentName, ...own } = wanted;
  if (parentName === undefined) return own;
  const parent = themeDefinition(settings, parentName, seen);
  // A colour that is set anew for the light gets its dark side derived anew, not inherited.
  const inheritedDark = Object.entries(parent.dark ?? {}).filter(
    ([key]) => key === 'background' || key === 'text' || !(key in own),
  );
  return { ...parent, ...own, dark: { ...Object.fromEntries(inheritedDark), ...own.dark } };
}
