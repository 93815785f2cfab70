// Where a job is drawn. A worker can be stopped when an engine hangs or eats memory, and leaves the main thread
// to the host.
import { availableParallelism } from 'node:os';
import type { Language } from '../contract/language.ts';
import { UsageError } from '../errors/diagnostics.ts';
import { errorFindings } from '../errors/findings.ts';
import { limitError } from '../errors/limits.ts';
import { toMilliseconds, tooSlow, withinTime } from '../node/deadline.ts';
import type { Project } from '../node/inputs.ts';
import { runInWorker, Stopped } from '../node/pool.ts';
import type { Settings } from './api.ts';
import type { Outcome } from './draw.ts';
import type { Job } from './job.ts';
import type { LanguageCode } from './language-code.ts';

export interface Request {
  job: Job;
  /** The language's module, unless it is built in. */
  module: string | undefined;
  project: Project;
}

const MOST_WORKERS = 4;
const HEAVY_CHARACTERS = 1_000_000;

function stoppedError({ reason, message }: Stopped, { limits }: Job): Error {
  if (reason === 'time') return tooSlow(limits);
  return reason === 'memory'
    ? limitError('drawMegabytes', limits, 'This diagram took more megabytes to draw', 'Make it smaller')
    : new Error(message);
}

/** Here a language can be stopped only in what it does before its first `await`, or given up while it waits. */
function timed(language: Language, { limits }: Job): Language {
  return {
    ...language,
    async draw(source, context) {
      let timer: NodeJS.Timeout | undefined;
      try {
        const wait = toMilliseconds(limits.drawSeconds);
        const late = new Promise<never>((_, reject) => (timer = setTimeout(reject, wait, tooSlow(limits))));
        return await Promise.race([withinTime(() => language.draw(source, context), limits), late]);
      } finally {
        clearTimeout(timer);
      }
    },
  };
}

/** Gives the outcome as JSON, which is what the cache holds. */
export async function drawSomewhere(
  job: Job,
  language: Language,
  { kind: origin, url }: LanguageCode,
  { root, site, workers }: Settings,
): Promise<string> {
  const most = workers === true ? Math.min(MOST_WORKERS, availableParallelism()) : Number(workers);
  const drawHere = async (own: Language): Promise<string> =>
    JSON.stringify(await (await import('./draw.ts')).draw(job, own, { root, site }));
  // Functions cannot be sent to a thread.
  if (origin === 'object') return drawHere(timed(language, job));
  if (most === 0) return drawHere(language);
  let answer: string;
  try {
    const message: Request = { job, module: url, project: { root, site } };
    answer = await runInWorker({
      message,
      workers: most,
      seconds: job.limits.drawSeconds + (language.startSeconds ?? 0),
      megabytes: job.limits.drawMegabytes,
      isPortable: origin === 'built-in',
      isHeavy: job.source.length > HEAVY_CHARACTERS,
    });
  } catch (error) {
    return JSON.stringify({
      findings: errorFindings(error instanceof Stopped ? stoppedError(error, job) : error, job.lang),
      reads: {},
    } satisfies Outcome);
  }
  if (answer.startsWith('{"usage"')) throw new UsageError(JSON.parse(answer).usage);
  return answer.startsWith('{"needsMainThread"') ? drawHere(language) : answer;
}
