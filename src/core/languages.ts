import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineLanguage, type Language, type SiteShare } from '../contract/language.ts';
import { UsageError } from '../errors/diagnostics.ts';

export type Origin = 'built-in' | 'object' | { module: string };

export async function importLanguage(specifier: string, root: string): Promise<Language> {
  try {
    const path = createRequire(join(root, 'package.json')).resolve(specifier);
    return defineLanguage(((await import(pathToFileURL(path).href)) as { default: Language }).default);
  } catch (error) {
    throw new UsageError(`Cannot load the language "${specifier}": ${(error as Error).message.split('\n')[0]}`);
  }
}

/** The languages of one renderer. A later one takes a name from an earlier one. */
export class Languages {
  readonly #byName = new Map<string, Language>();
  readonly #origins = new Map<Language, Origin>();
  readonly #versions = new Map<Language, string>();

  static async load(
    builtIn: readonly Language[],
    more: readonly (Language | string)[],
    root: string,
  ): Promise<Languages> {
    const languages = new Languages();
    for (const entry of [...builtIn, ...more]) {
      const language = typeof entry === 'string' ? await importLanguage(entry, root) : defineLanguage(entry);
      languages.#origins.set(
        language,
        typeof entry === 'string' ? { module: entry } : builtIn.includes(entry) ? 'built-in' : 'object',
      );
      for (const name of [language.name, ...(language.aliases ?? [])])
        languages.#byName.set(name.toLowerCase(), language);
    }
    return languages;
  }

  names(): string[] {
    return [...this.#byName.keys()];
  }

  named(name: string): Language | undefined {
    // Highlighters let options follow with no space, as in `mermaid{1,3}`.
    return this.#byName.get(name.split('{')[0]!.toLowerCase());
  }

  reading(path: string): Language | undefined {
    const name = path.toLowerCase();
    return [...this.#byName.values()].findLast(({ extensions }) => extensions?.some((ending) => name.endsWith(ending)));
  }

  claiming(marker: string, source: string): Language | undefined {
    return [...this.#byName.values()].findLast(
      (language) =>
        language.comments?.some((word) => word.toLowerCase() === marker.toLowerCase()) &&
        (language.claimsComment?.(source) ?? true),
    );
  }

  originOf(language: Language): Origin {
    return this.#origins.get(language)!;
  }

  /** The site's options for a built-in language hold for one that takes its place. */
  shareOf(language: Language, site: object): SiteShare {
    const namesakes = [...this.#origins.keys()].filter(({ name }) => name === language.name);
    return (language.fromSite ? language : namesakes[0]!).fromSite?.(site as Record<string, unknown>) ?? {};
  }

  versionOf(language: Language): string {
    const { version } = language;
    if (!this.#versions.has(language))
      this.#versions.set(language, typeof version === 'function' ? version() : version);
    return this.#versions.get(language)!;
  }
}
