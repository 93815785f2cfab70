// Which code draws a language. Its digest is part of the cache key.
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkLanguage, DEFINED_AT, type Language } from '../contract/language.ts';
import { UsageError } from '../errors/diagnostics.ts';
import { hashOf } from '../node/hash.ts';
import { packageRoots, type Project } from '../node/inputs.ts';
import { moduleDigest } from '../node/module-digest.ts';
import { resolveModule } from '../node/packages.ts';

import { installStamp } from '../node/versions.ts';
import type { Settings } from './api.ts';

export interface LanguageCode {
  digest: string;
  kind: 'built-in' | 'module' | 'object';
  /** For a module: what a worker imports. */
  url?: string;
}

export const BUILT_IN_CODE: LanguageCode = { kind: 'built-in', digest: '' };

const firstDigests = new Map<string, string>();

/** A process keeps the modules that it has loaded. What it draws after an edit is kept from other processes. */
function digestOf(path: string): string {
  const digest = moduleDigest(path);
  if (!firstDigests.has(path)) firstDigests.set(path, digest);
  return digest === firstDigests.get(path) ? digest : firstDigests.get(path) + digest;
}

export function codeOfModule(specifier: string, project: Project): LanguageCode {
  const path = resolveModule(specifier, packageRoots(project));
  if (!path) throw new UsageError(`Cannot load the language "${specifier}": there is no such file or package.`);
  const digest = digestOf(path);
  const isEdited = digest !== firstDigests.get(path);
  return { kind: 'module', digest, url: pathToFileURL(path).href + (isEdited ? `?${digest}` : '') };
}

export function codeOfObject(language: Language): LanguageCode {
  const { stack = '' } = (language as { [DEFINED_AT]?: { stack?: string } })[DEFINED_AT] ?? {};
  const place = /^\s*at (?:.*? \()?(.+?)(?:\?.*)?:\d+:\d+\)?$/m.exec(stack)?.[1] ?? '';
  const path = place.startsWith('file:') ? fileURLToPath(place) : place;
  return { kind: 'object', digest: hashOf((existsSync(path) ? digestOf(path) : '') + String(language.draw)) };
}

/** For hosts that cache whole pages: it changes with inkfence, the settings, and the code of the site's languages. */
export function setupStamp(settings: Settings): string {
  const languages = settings.languages.map((language) =>
    typeof language === 'string'
      ? codeOfModule(language, settings).digest
      : [typeof language.version === 'function' ? language.version() : language.version, codeOfObject(language).digest],
  );
  return hashOf(JSON.stringify([installStamp(), settings, languages]));
}

export async function importLanguage(url: string, name = url): Promise<Language> {
  try {
    return checkLanguage(((await import(url)) as { default: Language }).default);
  } catch (error) {
    throw new UsageError(`Cannot load the language "${name}": ${(error as Error).message.split('\n')[0]}`);
  }
}
