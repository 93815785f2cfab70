// What happens on a cache miss. It is imported on the first one, with all that it needs.
import { finish, type Finished } from '../finish/finish.ts';
import { measureText } from '../svg/measure.ts';
import { parseColor } from '../theme/color.ts';
import { deriveTheme } from '../theme/derive.ts';
import type { Theme } from '../theme/types.ts';
import { DiagramError, positionAt, UsageError, type Problem } from './diagnostics.ts';
import type { Job } from './job.ts';
import type { Language } from './language.ts';
import type { Finding } from './locate.ts';

export interface Outcome {
  /** Left out when the diagram is broken. */
  finished?: Finished;
  findings: Finding[];
}

const themes = new Map<string, Theme>();

function themeFor({ themeName, theme }: Job): Theme {
  const key = JSON.stringify([themeName, theme]);
  if (!themes.has(key)) {
    for (const { accent, background, text, line, series = [] } of [theme, theme.dark ?? {}]) {
      const wrong = [accent, background, text, line, ...series].find(
        (color) => color !== undefined && !parseColor(color),
      );
      if (wrong !== undefined)
        throw new UsageError(`The theme "${themeName}" has "${wrong}" for a colour. Write one such as "#0f766e".`);
    }
    themes.set(key, deriveTheme(themeName, theme));
  }
  return themes.get(key)!;
}

function problemsOf(error: unknown, lang: string): readonly Problem[] {
  // By name, as a language from another package may have its own copy of the class.
  if (error instanceof Error && error.name === 'DiagramError') return (error as DiagramError).problems;
  const reason = error instanceof Error ? error.message : String(error);
  const hint = 'This is a fault in inkfence or its engine. Please report it with the diagram.';
  return [{ ruleId: `${lang}/crash`, message: `The diagram could not be drawn: ${reason.split('\n')[0]}`, hint }];
}

export async function draw(job: Job, language: Language): Promise<Outcome> {
  const { source, lang, options, config, reflowWidth, base, title, alt } = job;
  const theme = themeFor(job);
  const findings = new Map<string, Finding>();
  const report = (finding: Finding): void => void findings.set(`${finding.line} ${finding.message}`, finding);
  const warn = (problem: Problem): void =>
    report({ ...problem, severity: 'warning', ruleId: problem.ruleId ?? `${lang}/ignored` });
  const warnDropped = (message: string, quoted?: string): void => {
    const offset = quoted ? source.indexOf(quoted) : -1;
    warn({
      ruleId: 'svg/dropped',
      message,
      hint: 'Correct or remove it.',
      ...(offset >= 0 && positionAt(source, offset)),
    });
  };
  try {
    if (!source.trim()) {
      throw new DiagramError({
        ruleId: 'fence/empty',
        message: 'The diagram is empty.',
        hint: 'Write it inside the fence, or name a file with file=./path.',
      });
    }
    const drawing = await language.draw(source, { theme, options, config, reflowWidth, measure: measureText, warn });
    const finished = await finish(drawing, { theme, measure: measureText, base, title, alt, warn: warnDropped });
    return { finished, findings: [...findings.values()] };
  } catch (error) {
    if (error instanceof UsageError) throw error;
    for (const problem of problemsOf(error, lang))
      report({ ...problem, severity: 'error', ruleId: problem.ruleId ?? `${lang}/syntax` });
    return { findings: [...findings.values()] };
  }
}
