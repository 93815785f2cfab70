import dot from '../plugins/dot/index.ts';
import mermaid from '../plugins/mermaid/index.ts';
import type { Language } from './core/language.ts';

export const BUILT_IN_LANGUAGES: readonly Language[] = [mermaid, dot];
