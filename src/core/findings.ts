import { UsageError, type DiagramError, type Problem, type Severity } from './diagnostics.ts';

/** A problem that is not yet placed in a page. */
export interface Finding extends Problem {
  severity: Severity;
  ruleId: string;
}

function problemsOf(error: unknown, lang: string): readonly Problem[] {
  // By name, as a language from another package may have its own copy of the class.
  if (error instanceof Error && error.name === 'DiagramError') return (error as DiagramError).problems;
  const reason = error instanceof Error ? error.message : String(error);
  const hint = 'This is a fault in inkfence or its engine. Please report it with the diagram.';
  return [{ ruleId: `${lang}/crash`, message: `The diagram could not be drawn: ${reason.split('\n')[0]}`, hint }];
}

/** What was thrown while drawing, as findings. A `UsageError` is not the diagram's fault, and is thrown on. */
export function errorFindings(error: unknown, lang: string): Finding[] {
  if (error instanceof UsageError) throw error;
  return problemsOf(error, lang).map((problem) => ({
    ...problem,
    severity: 'error',
    ruleId: problem.ruleId ?? `${lang}/syntax`,
  }));
}
