import { checkLanguage, type Language } from '../contract/language.ts';
import { UsageError } from '../errors/diagnostics.ts';
import { importUrl } from '../files/import-url.ts';

export async function importLanguage(url: string, name = url): Promise<Language> {
  try {
    return checkLanguage((await importUrl<{ default: Language }>(url)).default);
  } catch (error) {
    throw new UsageError(`Cannot load the language "${name}": ${(error as Error).message.split('\n')[0]}`);
  }
}
