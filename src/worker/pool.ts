// The workers of this process, which all renderers share. One starts for the first job, and more only while a queue waits.
import { clockSeconds } from '../errors/time-limit.ts';
import { openResources } from '../resources.ts';
import type { Reply, Request } from './job.ts';
import { startWorkerProcess, type EndReason, type WorkerProcess } from './worker-process.ts';

interface Task {
  request: Request;
  maxWorkers: number;
  resolve(reply: Reply | { type: 'ended'; reason: EndReason }): void;
  /** Set once it has been tried. Something else may have ended its worker, such as a system short of memory. */
  hasCrashed?: boolean;
}

/** Tasks that a worker holds at once, so that it stays busy while the main thread is. */
const QUEUE_DEPTH = 12;
/** A new worker loads and warms its engines, which pays only past this many diagrams. */
const TASKS_PER_WORKER = 50;
const IDLE_MS = 120_000;

const waiting: Task[] = [];
const workers = new Set<Worker>();
let taskCount = 0;

/** A worker keeps the modules that it has loaded, so an edited language, whose URL has a query, needs another. */
const kindOf = ({ job, module = '' }: Request): string => `${job.limits.drawMegabytes} ${module.split('?')[1]}`;

class Worker {
  /** In order. The first is being drawn. */
  readonly tasks: Task[] = [];
  readonly kind: string;
  isClosing = false;
  readonly #process: WorkerProcess;
  #timer: NodeJS.Timeout | undefined;

  constructor(request: Request) {
    this.kind = kindOf(request);
    const onReply = (reply: Reply): void => {
      this.tasks.shift()?.resolve(reply);
      this.#startClock();
      dispatch();
      if (this.isClosing && this.tasks.length === 0) void this.stop();
    };
    this.#process = startWorkerProcess(request.job.limits.drawMegabytes, {
      onReply,
      onHeartbeat: () => void (this.tasks.length > 0 && this.#startClock()),
      onEnd: (reason) => void this.stop(reason),
    });
  }

  add(task: Task): void {
    this.#process.send(task.request);
    if (this.tasks.push(task) === 1) this.#startClock();
  }

  /**
   * Ends a worker that gives neither a reply nor a heartbeat. It counts ticks, so that time in which the host is paused
   * or busy does not count. It also keeps the host alive.
   */
  #startClock(): void {
    clearInterval(this.#timer);
    const [task] = this.tasks;
    let seconds = clockSeconds(task?.request.cpuSeconds ?? 0);
    if (task) this.#timer = setInterval(() => --seconds < 0 && this.stop('time'), 1000);
    else this.#timer = setTimeout(() => this.stop(), IDLE_MS).unref();
  }

  /** With a reason, the task being drawn is to blame. The others go to another worker. */
  async stop(reason?: EndReason): Promise<void> {
    if (!workers.delete(this)) return;
    clearInterval(this.#timer);
    const [task] = this.tasks;
    if (task && reason === 'crash' && !task.hasCrashed) task.hasCrashed = true;
    else if (reason) this.tasks.shift()?.resolve({ type: 'ended', reason });
    waiting.unshift(...this.tasks.splice(0));
    dispatch();
    await this.#process.stop();
  }
}

function workerFor({ request, maxWorkers }: Task): Worker | undefined {
  const fitting = [...workers]
    .filter(({ kind }) => kind === kindOf(request))
    .toSorted((a, b) => a.tasks.length - b.tasks.length);
  if (fitting[0] && fitting[0].tasks.length < QUEUE_DEPTH) return fitting[0];
  if (fitting.length >= Math.min(maxWorkers, 1 + Math.floor(taskCount / TASKS_PER_WORKER))) return undefined;
  const worker = new Worker(request);
  workers.add(worker);
  return worker;
}

function dispatch(): void {
  for (; waiting[0]; waiting.shift()) {
    let worker: Worker | undefined;
    try {
      worker = workerFor(waiting[0]);
    } catch {
      // Node's permission model may forbid child processes.
      waiting[0].resolve({ type: 'ended', reason: 'no-start' });
      continue;
    }
    if (!worker) return;
    worker.add(waiting[0]);
  }
}

export function runInWorker(request: Request, maxWorkers: number): Promise<Parameters<Task['resolve']>[0]> {
  openResources.add(closeWorkers);
  return new Promise((resolve) => {
    taskCount++;
    waiting.push({ request, maxWorkers, resolve });
    dispatch();
  });
}

/** A worker that another renderer is using ends when it has no more work. */
async function closeWorkers(): Promise<void> {
  for (const worker of workers) worker.isClosing = true;
  await Promise.all([...workers].filter(({ tasks }) => tasks.length === 0).map((worker) => worker.stop()));
}
