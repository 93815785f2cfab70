// What happens on a cache miss. It is imported on the first one, with all that it needs.
import { dropPassing, readRanges } from '../animate/replay.ts';
import { finish, type Finished, type FinishOptions } from '../finish/finish.ts';
import { lint } from '../lint/lint.ts';
import { hashOf } from '../node/cache.ts';
import type { Reads } from '../node/inputs.ts';
import { makeContext } from './context.ts';
import { DiagramError, positionAt, type Problem } from './diagnostics.ts';
import { errorFindings, type Finding } from './findings.ts';
import type { Job } from './job.ts';
import type { Language } from './language.ts';

export interface Outcome {
  /** Left out when the diagram is broken. */
  finished?: Finished;
  findings: Finding[];
  reads: Reads;
}

export async function draw(job: Job, language: Language, root: string): Promise<Outcome> {
  const { source, lang, base, title, alt, motion } = job;
  const reads: Reads = {};
  const findings = new Map<string, Finding>();
  const report = (finding: Finding): void =>
    void findings.set(`${finding.file} ${finding.line} ${finding.message}`, finding);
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
    if (!source.trim() && !(language.readsFiles === 'folders' && job.place?.included)) {
      throw new DiagramError({
        ruleId: 'fence/empty',
        message: 'The diagram is empty.',
        hint: 'Write it inside the fence, or name a file with file=./path.',
      });
    }
    const { context, fonts } = await makeContext(job, root, reads, warn);
    const { theme } = context;
    const drawing = await language.draw(source, context);
    const isSketch = drawing.sketch !== false && (drawing.sketch ?? job.sketch) !== undefined;
    const seed = (drawing.sketch && drawing.sketch.seed) || Number.parseInt(hashOf(source).slice(0, 7), 16);
    const ranges = readRanges(drawing.svg);
    if (!motion) dropPassing(drawing.svg, ranges);
    const isNamed = Boolean(title || alt || drawing.title || drawing.description);
    const { animate } = motion ? await import('../animate/animate.ts') : {};
    const decorate: FinishOptions['decorate'] =
      animate && ((picture, rules) => animate(drawing, ranges, picture, motion!, theme, rules));
    const finished = await finish(drawing, {
      theme,
      fonts,
      sketch: isSketch ? { ...drawing.sketch, ...job.sketch, seed } : undefined,
      base,
      title,
      alt,
      inspect: (picture) => lint(drawing.model, picture, isNamed, job.lint).forEach(report),
      decorate,
      warn: warnDropped,
    });
    return { finished, findings: [...findings.values()], reads };
  } catch (error) {
    for (const finding of errorFindings(error, lang)) report(finding);
    return { findings: [...findings.values()], reads };
  }
}
