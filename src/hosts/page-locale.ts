import { projectPath } from '../files/project.ts';

/** A site's languages other than its default one, by the name of their folder. */
export type Locales = Record<string, string>;

export function localeByFolder(file: string | undefined, root: string, locales: Locales = {}): string | undefined {
  const folders = file ? projectPath(root, file).split('/').slice(0, -1) : [];
  const folder = folders.find((name) => Object.hasOwn(locales, name));
  return folder && locales[folder];
}

/** A host's name for a language, if it is one that the `locale` option takes. */
export const asLocale = (value: unknown): string | undefined =>
  typeof value === 'string' && /^[a-z]{2,3}([-_][a-z\d]+)*$/i.test(value) ? value : undefined;
