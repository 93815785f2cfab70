import type { MeasureText } from '../svg/measure.ts';
import type { Theme } from '../theme/types.ts';
import type { Problem } from './diagnostics.ts';
import type { Drawing } from './drawing.ts';

export interface DrawContext {
  readonly theme: Theme;
  /** Those of the language's own `fenceOptions` that this fence sets. A bare flag is `'true'`. */
  readonly options: Readonly<Record<string, string>>;
  /** The site option that has the language's name. */
  readonly config: Readonly<Record<string, unknown>>;
  /** Set when the author opted into reflow: the width in px to fit, by changing direction if need be. */
  readonly reflowWidth: number | undefined;
  /** The width in px of one line of text. */
  readonly measure: MeasureText;
  /** Reports something that was dropped or ignored. */
  warn(problem: Problem): void;
}

export interface Language {
  /** The fence name, in lower case. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Endings of its files, such as `.mmd`. */
  readonly extensions?: readonly string[];
  /** Part of the cache key: it must change whenever the same source would draw differently. */
  readonly version: string | (() => string);
  /** Names of the fence options that it reads. */
  readonly fenceOptions?: readonly string[];
  /**
   * Draws `source`, which has `\n` line ends and no BOM, or throws a `DiagramError`. It is called only on a
   * cache miss, so import the engine here and not at the top of the module.
   */
  draw(source: string, context: DrawContext): Drawing | Promise<Drawing>;
}

/** Checks a language definition and gives it its type. */
export function defineLanguage(language: Language): Language {
  if (typeof language?.name !== 'string' || !/^[a-z][a-z0-9-]*$/.test(language.name)) {
    throw new TypeError('A language needs a name of lower-case letters, digits and hyphens.');
  }
  if (!language.version || typeof language.draw !== 'function') {
    throw new TypeError(`The language "${language.name}" needs a version and a draw function.`);
  }
  return language;
}
