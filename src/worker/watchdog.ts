// A thread that ends the worker when a job passes its CPU time or the host is killed. A busy engine hears nothing itself.
// It also tells the host that the job is still using the CPU.
import { Worker } from 'node:worker_threads';
import { cpuSeconds } from '../errors/time-limit.ts';
import { HEARTBEAT, OUT_OF_TIME } from './job.ts';

/** In seconds of CPU time. A look of the watchdog's costs a tenth of this, and the shortest time slice is longer. */
const BUSY_TICK = 0.002;
/** The CPU time of busy ticks that makes one heartbeat. A stray busy tick must not keep a hung worker alive. */
const WORK_PER_HEARTBEAT = 0.03;

const WATCH = `
const { host, deadline } = require('node:worker_threads').workerData;
// The pipe is full while the host is busy, and a lost heartbeat is followed by another.
const tell = (text) => { try { require('node:fs').writeSync(2, text); } catch {} };
let [last, work] = [0, 0];
setInterval(() => {
  const { user, system } = process.cpuUsage();
  const used = (user + system) / 1e6;
  if (used - last >= ${BUSY_TICK} && deadline[0] < Infinity) work += used - last;
  last = used;
  if (work >= ${WORK_PER_HEARTBEAT}) {
    work = 0;
    tell(${JSON.stringify(HEARTBEAT)});
  }
  const isLate = used > deadline[0];
  if (isLate) tell(${JSON.stringify(OUT_OF_TIME)});
  if (isLate || process.ppid !== host) process.kill(process.pid, 'SIGKILL');
}, 100);`;

/** Gives a function that sets how much more CPU time the process may use. */
export function startWatchdog(): (seconds: number) => void {
  const deadline = new Float64Array(new SharedArrayBuffer(8)).fill(Infinity);
  new Worker(WATCH, { eval: true, workerData: { host: process.ppid, deadline }, execArgv: [], env: {} }).unref();
  return (seconds) => void (deadline[0] = cpuSeconds() + seconds);
}
