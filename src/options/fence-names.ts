import { UsageError } from '../errors/diagnostics.ts';
import { suggest } from '../errors/nearest.ts';
import type { Settings } from '../api.ts';

/** The `fences` option: which names of fences are drawn, and by which language. */
export class FenceNames {
  readonly #languages = new Map<string, string | false>();
  readonly #drawsOthers: boolean;

  /** Throws for a name that no language has, as a misspelt one would do nothing. */
  constructor(fences: Settings['fences'], known: readonly string[]) {
    this.#drawsOthers = !Array.isArray(fences);
    const entries = Array.isArray(fences) ? fences.map((name) => [name, true] as const) : Object.entries(fences);
    for (const [name, value] of entries) {
      const language = (typeof value === 'string' ? value : name).toLowerCase();
      if (!known.includes(language))
        throw new UsageError(
          `The option "fences" names "${language}", which is no language. ${suggest(language, known)}`,
        );
      this.#languages.set(name.toLowerCase(), value !== false && language);
    }
  }

  languageOf(name: string): string | undefined {
    return (this.#languages.get(name) ?? (this.#drawsOthers && name)) || undefined;
  }
}
