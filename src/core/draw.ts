// What happens on a cache miss. It is imported on the first one, with all that it needs.
import { finish, type Finished, type FinishOptions } from '../finish/finish.ts';
import { measureText } from '../svg/measure.ts';
import { parseColor } from '../theme/color.ts';
import { deriveTheme } from '../theme/derive.ts';
import type { Theme } from '../theme/types.ts';
import { DiagramError, positionAt, UsageError, type Problem } from './diagnostics.ts';
import { errorFindings, type Finding } from './findings.ts';
import type { Job } from './job.ts';
import type { Language } from './language.ts';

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

export async function draw(job: Job, language: Language): Promise<Outcome> {
  const { source, lang, options, config, reflowWidth, base, title, alt, motion } = job;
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
    const { animate } = motion ? await import('../animate/animate.ts') : {};
    const decorate: FinishOptions['decorate'] =
      animate && ((picture, rules) => animate(drawing.svg, drawing.model, picture, motion!, theme, rules));
    const finished = await finish(drawing, {
      theme,
      measure: measureText,
      base,
      title,
      alt,
      decorate,
      warn: warnDropped,
    });
    return { finished, findings: [...findings.values()] };
  } catch (error) {
    for (const finding of errorFindings(error, lang)) report(finding);
    return { findings: [...findings.values()] };
  }
}
