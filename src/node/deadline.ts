import { createContext, runInContext, type Context } from 'node:vm';
import { limitError, type Limits } from '../errors/limits.ts';

/** `src/worker.ts` sets this. It tells our workers from a host's own, in which inkfence may run too. */
export const here = { isWorker: false };

/** As timers take it. */
export const toMilliseconds = (seconds: number): number => Math.min(2 ** 31 - 1, Math.ceil(seconds * 1000));

export const tooSlow = (limits: Limits): Error =>
  limitError('drawSeconds', limits, 'This diagram took more seconds to draw', 'Make it smaller');

let context: Context | undefined;

/** Stops synchronous work after `limits.drawSeconds`, WebAssembly too. No `finally` runs, so use its state no more. */
export function withinTime<Result>(work: () => Result, limits: Limits, refusal = tooSlow): Result {
  // A worker is stopped from outside.
  if (here.isWorker) return work();
  try {
    // `vm` is here only for its timeout.
    context ??= createContext();
    context.work = work;
    return runInContext('work()', context, { timeout: toMilliseconds(limits.drawSeconds) });
  } catch (error) {
    throw (error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? refusal(limits) : error;
  }
}
