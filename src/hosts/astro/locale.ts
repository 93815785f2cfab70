import { asLocale, localeByFolder } from '../page-locale.ts';
import type { AstroConfig } from './host-types.ts';

/** Gives each page's language by Astro's `i18n`, which Starlight fills in too. */
export function pageLocales({ i18n }: AstroConfig, root: string): (page: string | undefined) => string | undefined {
  if (!i18n) return () => undefined;
  const entries = i18n.locales.map((one) => (typeof one === 'string' ? [one, one] : [one.path, one.codes[0]!]));
  const locales = Object.fromEntries(entries);
  const usual: string = locales[i18n.defaultLocale] ?? i18n.defaultLocale;
  // Starlight says English when a site names no language, which must not undo the `locale` option.
  return (page) => asLocale(localeByFolder(page, root, locales) ?? (usual === 'en' ? undefined : usual));
}
