import { checkLanguage, type Language, type SiteShare } from '../contract/language.ts';
import type { Block, Settings } from '../api.ts';
import { FenceNames } from '../options/fence-names.ts';
import { BUILT_IN_CODE, codeOfModule, codeOfObject, type LanguageCode } from './language-code.ts';
import { importLanguage } from '../worker/import-language.ts';

/** Highlighters let options follow with no space, as in `mermaid{1,3}`. */
const plainName = (written: string): string => written.split('{')[0]!.toLowerCase();

export const namesOf = ({ name, aliases = [] }: Language): string[] => [name, ...aliases].map(plainName);

/** An image link, a comment or a whole file is no fence. */
export const isFence = ({ line, isComment, options }: Block): boolean =>
  line !== undefined && !isComment && options?.file === undefined;

/** The languages of one renderer. A later one takes a name from an earlier one. */
export class Languages {
  readonly #byName = new Map<string, Language>();
  readonly #code: Map<Language, LanguageCode>;
  readonly #versions = new Map<Language, string>();
  readonly #fences: FenceNames;

  private constructor(code: Map<Language, LanguageCode>, fences: Settings['fences']) {
    this.#code = code;
    for (const language of code.keys()) for (const name of namesOf(language)) this.#byName.set(name, language);
    this.#fences = new FenceNames(fences, this.names());
  }

  static async load(builtIn: readonly Language[], settings: Settings): Promise<Languages> {
    const all = new Map(builtIn.map((language) => [language, BUILT_IN_CODE]));
    for (const entry of settings.languages) {
      if (typeof entry === 'string') {
        const code = codeOfModule(entry, settings);
        all.set(await importLanguage(code.url!, entry), code);
      } else if (!all.has(entry)) all.set(checkLanguage(entry), codeOfObject(entry));
    }
    return new Languages(all, settings.fences);
  }

  names(): string[] {
    return [...this.#byName.keys()];
  }

  named(name: string): Language | undefined {
    return this.#byName.get(plainName(name));
  }

  /** The language that draws a fence of this name, by the `fences` option. */
  forFence(name: string): Language | undefined {
    return this.#byName.get(this.#fences.languageOf(plainName(name)) ?? '');
  }

  forBlock(block: Block): Language | undefined {
    const [byFence, byName] = [this.forFence(block.lang), this.named(block.lang)];
    return isFence(block) ? (byFence ?? byName) : (byName ?? byFence);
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

  codeOf(language: Language): LanguageCode {
    return this.#code.get(language)!;
  }

  /** The site's options for a built-in language hold for one that takes its place. */
  shareOf(language: Language, site: object): SiteShare {
    const namesakes = [...this.#code.keys()].filter(({ name }) => name === language.name);
    return (language.fromSite ? language : namesakes[0]!).fromSite?.(site as Record<string, unknown>) ?? {};
  }

  /** For the cache key: what the language says of itself, and the code that it is. */
  versionOf(language: Language): string {
    if (!this.#versions.has(language)) {
      const { version } = language;
      this.#versions.set(
        language,
        `${typeof version === 'function' ? version() : version} ${this.codeOf(language).digest}`,
      );
    }
    return this.#versions.get(language)!;
  }
}
