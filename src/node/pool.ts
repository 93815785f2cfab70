// The worker threads of a process. There is none until something must be drawn, and one more only while a queue waits.
import { Worker } from 'node:worker_threads';
import { toMilliseconds } from './deadline.ts';
import { distFile, WORKER_NAME } from './dist.ts';

export interface Task {
  message: unknown;
  seconds: number;
  /** The most threads to use, and the most memory for each. */
  threads: number;
  megabytes: number;
}

/** The thread was stopped over this task. */
export class Stopped extends Error {
  readonly reason: 'time' | 'memory' | 'crash';

  constructor(reason: Stopped['reason'], message: string = reason) {
    super(message);
    this.reason = reason;
  }
}

interface Waiting extends Task {
  resolve(answer: string): void;
  reject(error: Stopped): void;
}

/** Tasks that a thread holds at once, so that it stays busy while the main thread is. */
const DEPTH = 12;
/** A new thread loads and warms its engines, which pays only past this many diagrams. */
const TASKS_FOR_A_THREAD = { inHost: 300, inOwnProcess: 50 };
const IDLE_MS = 120_000;

const waiting: Waiting[] = [];
const threads = new Set<Thread>();
let tasksSoFar = 0;
let isOwnProcess = false;

/** Says that no host shares the process, so that V8 may be tuned for drawing. */
export function ownTheProcess(): void {
  isOwnProcess = true;
}

/**
 * Node 20 optimises so eagerly that in a build of some seconds its compiler takes a whole core, for no gain. Told to
 * wait for hotter code, it leaves that core to a second thread. The flag holds for the whole process.
 */
function calmTheOptimiser(): void {
  if (process.versions.v8.startsWith('11.'))
    process.getBuiltinModule('node:v8').setFlagsFromString('--interrupt-budget=1500000');
}

class Thread {
  /** In order. The first is the one in work. */
  readonly tasks: Waiting[] = [];
  readonly megabytes: number;
  readonly #worker: Worker;
  #timer: NodeJS.Timeout | undefined;

  constructor(megabytes: number) {
    this.megabytes = megabytes;
    // The host's own flags, such as --input-type, may not suit a worker.
    this.#worker = new Worker(distFile('src/worker.js'), {
      workerData: WORKER_NAME,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: megabytes, maxYoungGenerationSizeMb: 96 },
    });
    this.#worker.on('message', (answer: string) => {
      this.tasks.shift()?.resolve(answer);
      this.#watch();
      dispatch();
    });
    this.#worker.on('error', (error: NodeJS.ErrnoException) =>
      this.#stop(new Stopped(error?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'memory' : 'crash', error?.message)),
    );
    this.#worker.on('exit', () => this.#stop(new Stopped('crash', 'its engine ended the thread')));
    this.#worker.unref();
  }

  give(task: Waiting): void {
    this.tasks.push(task);
    this.#worker.postMessage(task.message, []);
    if (this.tasks.length === 1) this.#watch();
  }

  /** This timer is also what keeps the process alive while the thread works. */
  #watch(): void {
    clearTimeout(this.#timer);
    const [task] = this.tasks;
    // An answer may be waiting unread, if it was the main thread that was busy.
    const expire = (): unknown => setImmediate(() => this.tasks[0] === task && this.#stop(new Stopped('time')));
    this.#timer = task ? setTimeout(expire, toMilliseconds(task.seconds)) : setTimeout(expire, IDLE_MS).unref();
  }

  #stop(error: Stopped): void {
    if (!threads.delete(this)) return;
    clearTimeout(this.#timer);
    void this.#worker.terminate();
    const [task, ...innocent] = this.tasks.splice(0);
    waiting.unshift(...innocent);
    task?.reject(error);
    dispatch();
  }
}

function threadFor({ megabytes, threads: most }: Task): Thread | undefined {
  const fitting = [...threads]
    .filter((thread) => thread.megabytes === megabytes)
    .toSorted((a, b) => a.tasks.length - b.tasks.length);
  if (fitting[0] && fitting[0].tasks.length < DEPTH) return fitting[0];
  if (
    fitting.length >=
    Math.min(most, 1 + Math.floor(tasksSoFar / TASKS_FOR_A_THREAD[isOwnProcess ? 'inOwnProcess' : 'inHost']))
  )
    return undefined;
  const thread = new Thread(megabytes);
  threads.add(thread);
  return thread;
}

function dispatch(): void {
  for (let thread; waiting[0] && (thread = threadFor(waiting[0]));) thread.give(waiting.shift()!);
}

/** Gives the thread's answer, or rejects with `Stopped`. Tasks behind a stopped one go to another thread. */
export function runInThread(task: Task): Promise<string> {
  if (++tasksSoFar === TASKS_FOR_A_THREAD.inOwnProcess && isOwnProcess) calmTheOptimiser();
  return new Promise((resolve, reject) => {
    waiting.push({ ...task, resolve, reject });
    dispatch();
  });
}
