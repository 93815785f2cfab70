// The workers that draw. There is none until something must be drawn, and one more only while a queue waits.
import { toMilliseconds } from './deadline.ts';
import {
  canStartProcesses,
  processesAreFaster,
  startProcess,
  startThread,
  type Listener,
  type Runner,
} from './runners.ts';

export interface Task {
  message: object;
  seconds: number;
  /** The most workers to use, and the most memory for each. */
  workers: number;
  megabytes: number;
  /** Set when it needs nothing of the host's process, its standard output included. */
  isPortable: boolean;
  /** Set when it may ask for much memory at once. Past the limit in a thread, that ends the host's process. */
  isHeavy: boolean;
}

/** The worker was stopped over this task. */
export class Stopped extends Error {
  readonly reason: 'time' | 'memory' | 'crash';

  constructor(reason: Stopped['reason'], message: string = reason) {
    super(message);
    this.reason = reason;
  }
}

/** Around a task's message and its answer. Others use the same channel: `node --watch` reports each import on it. */
export interface Envelope<Content> {
  inkfenceTask: number;
  content: Content;
}

interface Waiting extends Task {
  id: number;
  resolve(answer: string): void;
  reject(error: unknown): void;
}

/** Tasks that a worker holds at once, so that it stays busy while the main thread is. */
const DEPTH = 12;
/** A new worker loads and warms its engines, which pays only past this many diagrams. */
const TASKS_FOR_A_WORKER = 50;
const IDLE_MS = 120_000;

const waiting: Waiting[] = [];
const workers = new Set<Worker>();
let tasksSoFar = 0;
/** Once a process has ended for no known reason, threads do the work, as they can tell why a task ends them. */
let mayUseProcesses = canStartProcesses;

class Worker {
  /** In order. The first is the one in work. */
  readonly tasks: Waiting[] = [];
  readonly megabytes: number;
  readonly isProcess: boolean;
  readonly #runner: Runner;
  #timer: NodeJS.Timeout | undefined;

  constructor(megabytes: number, isProcess: boolean) {
    this.megabytes = megabytes;
    this.isProcess = isProcess;
    const listener: Listener = {
      heard: (message) => {
        const { inkfenceTask, content } = (message ?? {}) as Envelope<string>;
        if (!this.tasks[0] || this.tasks[0].id !== inkfenceTask) return;
        this.tasks.shift()!.resolve(content);
        this.#watch();
        dispatch();
      },
      ended: (reason, message) => {
        const isUnexplained = isProcess && reason === 'crash';
        if (isUnexplained && workers.has(this)) mayUseProcesses = false;
        this.#stop(isUnexplained ? undefined : new Stopped(reason, message));
      },
    };
    this.#runner = (isProcess ? startProcess : startThread)(megabytes, listener);
  }

  give(task: Waiting): void {
    this.#runner.send({ inkfenceTask: task.id, content: task.message } satisfies Envelope<object>);
    this.tasks.push(task);
    if (this.tasks.length === 1) this.#watch();
  }

  /** This timer is also what keeps the host's process alive while the worker works. */
  #watch(): void {
    clearTimeout(this.#timer);
    const [task] = this.tasks;
    // An answer may be waiting unread, if it was the main thread that was busy.
    const expire = (): unknown => setImmediate(() => this.tasks[0] === task && this.#stop(new Stopped('time')));
    this.#timer = task ? setTimeout(expire, toMilliseconds(task.seconds)) : setTimeout(expire, IDLE_MS).unref();
  }

  /** With an error, the task in work is to blame. The others go to another worker. */
  #stop(error: Stopped | undefined): void {
    if (!workers.delete(this)) return;
    clearTimeout(this.#timer);
    this.#runner.stop();
    if (error) this.tasks.shift()?.reject(error);
    waiting.unshift(...this.tasks.splice(0));
    dispatch();
  }
}

const needsProcess = ({ isPortable, isHeavy }: Task): boolean => mayUseProcesses && isPortable && isHeavy;

function startWorker(task: Task): Worker {
  const { megabytes, isPortable } = task;
  const isLargeBuild = tasksSoFar >= TASKS_FOR_A_WORKER && (workers.size > 0 || waiting.length > DEPTH);
  try {
    if (needsProcess(task) || (mayUseProcesses && processesAreFaster && isPortable && isLargeBuild))
      return new Worker(megabytes, true);
  } catch {
    // Node's permission model may forbid it.
    mayUseProcesses = false;
  }
  return new Worker(megabytes, false);
}

function workerFor(task: Task): Worker | undefined {
  const fitting = [...workers]
    .filter(
      (worker) => worker.megabytes === task.megabytes && (worker.isProcess ? task.isPortable : !needsProcess(task)),
    )
    .toSorted((a, b) => a.tasks.length - b.tasks.length);
  if (fitting[0] && fitting[0].tasks.length < DEPTH) return fitting[0];
  if (fitting.length >= Math.min(task.workers, 1 + Math.floor(tasksSoFar / TASKS_FOR_A_WORKER))) return undefined;
  const worker = startWorker(task);
  workers.add(worker);
  return worker;
}

function dispatch(): void {
  for (; waiting[0]; waiting.shift()) {
    try {
      const worker = workerFor(waiting[0]);
      if (!worker) return;
      worker.give(waiting[0]);
    } catch (error) {
      waiting[0].reject(error);
    }
  }
}

/** Gives the worker's answer, or rejects with `Stopped`. */
export function runInWorker(task: Task): Promise<string> {
  return new Promise((resolve, reject) => {
    waiting.push({ ...task, id: ++tasksSoFar, resolve, reject });
    if (workers.size > 0) dispatch();
    // A host asks for many at once, and their number decides what to start.
    else if (waiting.length === 1) setImmediate(dispatch);
  });
}
