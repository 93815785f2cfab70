// A file that is not in a diagram's language may hold secrets, and a parser's message quotes what it cannot read.
import type { Language } from '../contract/language.ts';
import type { Finding } from '../errors/findings.ts';
import { hasEnding } from '../files/hidden.ts';

/** These messages hold nothing of a file's text. */
const QUOTES_NOTHING = /^(limit|package)\/|^fence\/empty$|encoding$/;

export const endingsOf = ({ extensions = [], otherExtensions = [] }: Language): string[] => [
  ...extensions,
  ...otherExtensions,
];

/**
 * Rewords the findings of a failed drawing that lie in a file of another kind. `source` is the project path that
 * `file=` named. Returns undefined if there are none.
 */
export function withoutQuotes(
  findings: readonly Finding[],
  language: Language,
  source: string | undefined,
): Finding[] | undefined {
  const otherFile = ({ file = source }: Finding): string | undefined =>
    file === undefined || hasEnding(file, endingsOf(language)) ? undefined : file;
  if (!findings.some(otherFile)) return undefined;
  const [ending] = language.extensions ?? [];
  const advice = ending
    ? `give it a name that ends in ${language.extensions!.join(' or ')}`
    : 'move its text into the fence';
  return findings.flatMap((finding): Finding | Finding[] => {
    const file = otherFile(finding);
    if (file === undefined || QUOTES_NOTHING.test(finding.ruleId)) return finding;
    if (finding.severity !== 'error') return [];
    return {
      ...finding,
      message: `"${file}" cannot be read as ${language.name}.`,
      hint: `It may be another kind of file, so none of it is quoted. To see the reason, ${advice}.`,
    };
  });
}
