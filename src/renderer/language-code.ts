// Which code draws a language. Its digest is part of the cache key.
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BUILT_IN_LANGUAGES } from '../built-in-languages.ts';
import { DEFINED_AT, type Language } from '../contract/language.ts';
import { UsageError } from '../errors/diagnostics.ts';
import { hashOf } from '../files/hash.ts';
import { packageRoots, type Project } from '../files/reads.ts';
import { moduleDigest } from '../files/module-digest.ts';
import { resolveModule } from '../files/packages.ts';
import { installStamp } from '../files/build-info.ts';
import type { Settings } from '../api.ts';
import type { LanguageOrigin } from '../worker/dispatch.ts';
import { peerVersion } from './peers.ts';

export interface LanguageCode extends LanguageOrigin {
  digest: string;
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
  const peers = BUILT_IN_LANGUAGES.map(({ peer }) => peer && peerVersion(peer, settings));
  return hashOf(JSON.stringify([installStamp(), settings, languages, peers]));
}
