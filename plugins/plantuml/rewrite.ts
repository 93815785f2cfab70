// Rewrites what PlantUML's JavaScript build would lose, or would draw differently in each build.
import type { Problem } from '../../src/plugin.ts';
import type { Line } from './blocks.ts';

const HANDWRITTEN = /^\s*(?:skinparam|!option)\s+handwritten\s+(true|false)\s*$/i;
const COLORED_ACTION = /^(\s*)(#[\w#/\\|-]+)\s*(:.*)$/;
const FORMULA = /<(math|latex)>(.*?)<\/\1>/g;
const DATE_OF_TODAY = /%date\(\s*(?:"[^"]*"\s*)?\)/g;

export const isComment = (text: string): boolean => /^\s*'/.test(text);

export const isHandwritten = (lines: Line[]): boolean =>
  lines.some(({ text }) => HANDWRITTEN.exec(text)?.[1]?.toLowerCase() === 'true');

/** `#pink:Stop;` is how activities were coloured for years. The engine now takes only `:Stop; <<#pink>>`. */
function withColorsAfter(lines: Line[]): Line[] {
  const rewritten = lines.map((one) => ({ ...one }));
  for (const [i, one] of rewritten.entries()) {
    const [, indent, color, action] = COLORED_ACTION.exec(one.text) ?? [];
    if (!color) continue;
    let end = i;
    // An action may span lines. A private member of a class looks like its first, but has no end.
    while (rewritten[end] && !/[;}]\s*$/.test(rewritten[end]!.text) && end < i + 50) end++;
    if (!rewritten[end]?.text.trimEnd().endsWith(';')) continue;
    one.text = indent + action!;
    rewritten[end]!.text += ` <<${color}>>`;
  }
  return rewritten;
}

const isActivity = (lines: Line[]): boolean => lines.some(({ text }) => /^\s*(start;?\s*$|:.*;\s*$)/i.test(text));
const hasEntities = (lines: Line[]): boolean =>
  lines.some(({ text }) => /^\s*(abstract|class|interface|enum|entity|object|package|namespace)\s+\S/i.test(text));

/** No line moves. */
export function rewrite(lines: Line[], warn: (problem: Problem) => void): Line[] {
  return (isActivity(lines) || !hasEntities(lines) ? withColorsAfter(lines) : lines).map(({ text, line }) => {
    if (isComment(text)) return { text, line };
    // The finishing pass draws by hand.
    if (HANDWRITTEN.test(text)) return { text: "'", line };
    if (text.search(FORMULA) >= 0)
      warn({ message: 'A formula is shown as its source.', hint: 'Write it in plain text or Unicode.', line });
    if (text.search(DATE_OF_TODAY) >= 0 || text.includes('%now('))
      warn({
        message: 'A diagram is the same in every build, so %date() is empty and %now() is 0.',
        hint: 'Write the date itself.',
        line,
      });
    return { text: text.replace(FORMULA, '<font:monospaced>$2</font>').replace(DATE_OF_TODAY, '%string("")'), line };
  });
}

const NEW_PAGE = /^\s*@?newpage\b\s*:?(.*)$/i;

export const pageBreakIn = (lines: Line[]): Line | undefined => lines.find(({ text }) => NEW_PAGE.test(text));

/** The engine draws the first page alone. In a sequence diagram, a divider lets the next ones follow. */
export const withDividers = (lines: Line[]): Line[] =>
  lines.map(({ text, line }) => ({ text: text.replace(NEW_PAGE, '== $1 =='), line }));
