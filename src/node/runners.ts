// The two places where `src/worker.js` can run: a thread of this process, or a process of its own.
import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import { distFile } from './dist.ts';

export interface Listener {
  heard(message: unknown): void;
  ended(reason: 'memory' | 'crash', message: string): void;
}

/** Neither kind keeps the host's process alive. */
export interface Runner {
  send(message: object): void;
  stop(): void;
}

const ENTRY = 'src/worker.js';

export function startThread(megabytes: number, { heard, ended }: Listener): Runner {
  // The host's own flags, such as --input-type, may not suit a worker.
  const worker = new Worker(distFile(ENTRY), {
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: megabytes, maxYoungGenerationSizeMb: 96 },
  });
  worker.on('message', heard);
  worker.on('error', (error: NodeJS.ErrnoException) =>
    ended(error?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'memory' : 'crash', error?.message),
  );
  worker.on('exit', () => ended('crash', 'its engine ended the thread'));
  worker.unref();
  return { send: (message) => worker.postMessage(message, []), stop: () => void worker.terminate() };
}

/**
 * Node 20 and 22 optimise so eagerly that, in a build of some seconds, their compiler takes a whole core for no gain.
 * These flags, by V8's version, make it wait for hotter code. They hold for a whole process, and the host's is not ours.
 */
const CALM_OPTIMISER: Record<string, string> = {
  11: '--interrupt-budget=2000000',
  12: '--invocation-count-for-turbofan=30000',
};
/** The same for WebAssembly, and a heap that starts at the size that it would soon grow to. */
const SHORT_RUN = ['--wasm-tiering-budget=100000000', '--min-semi-space-size=16'];
const calmOptimiser = CALM_OPTIMISER[Number.parseInt(process.versions.v8)];

/** Not in Bun, Deno, Electron or a packaged program, which take no such flags. */
export const canStartProcesses = /^node(js)?(\.exe)?$/i.test(basename(process.execPath));
export const processesAreFaster = calmOptimiser !== undefined;

export function startProcess(megabytes: number, { heard, ended }: Listener): Runner {
  const child = process.getBuiltinModule('node:child_process').fork(distFile(ENTRY), {
    execArgv: [...(calmOptimiser ? [calmOptimiser, ...SHORT_RUN] : []), `--max-old-space-size=${Math.ceil(megabytes)}`],
    // JSON has no Infinity, which a limit may be.
    serialization: 'advanced',
    // Out of memory, V8 prints its own stack, which would tell an author nothing.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  child.on('message', heard);
  child.on('error', ({ message }) => ended('crash', message));
  // V8 aborts when its heap is full. Not on `exit`, which may come before the last answers.
  child.on('close', (code, signal) =>
    ended(
      code === 134 || signal === 'SIGABRT' || signal === 'SIGTRAP' ? 'memory' : 'crash',
      'its engine ended the process',
    ),
  );
  child.unref();
  child.channel?.unref();
  return { send: (message) => void child.send?.(message), stop: () => void child.kill('SIGKILL') };
}
