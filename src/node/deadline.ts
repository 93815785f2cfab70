import { createContext, runInContext, type Context } from 'node:vm';
import { workerData } from 'node:worker_threads';
import { limitError, type Limits } from '../errors/limits.ts';
import { WORKER_NAME } from './dist.ts';

export const isDrawingThread = (): boolean => workerData === WORKER_NAME;

/** As timers take it. */
export const toMilliseconds = (seconds: number): number => Math.min(2 ** 31 - 1, Math.ceil(seconds * 1000));

export const tooSlow = (limits: Limits): Error =>
  limitError('drawSeconds', limits, 'This diagram took more seconds to draw', 'Make it smaller');

let context: Context | undefined;

/** Stops synchronous work after `limits.drawSeconds`, WebAssembly too. A drawing thread is stopped from outside. */
export function withinTime<Result>(work: () => Result, limits: Limits, refusal = tooSlow): Result {
  if (isDrawingThread()) return work();
  try {
    // `vm` is here only for its timeout.
    context ??= createContext();
    context.work = work;
    return runInContext('work()', context, { timeout: toMilliseconds(limits.drawSeconds) });
  } catch (error) {
    throw (error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? refusal(limits) : error;
  }
}
