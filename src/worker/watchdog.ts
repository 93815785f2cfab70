// A thread that ends the worker when a job passes its CPU time or the host is killed. A busy engine hears nothing itself.
import { Worker } from 'node:worker_threads';
import { cpuSeconds } from '../errors/time-limit.ts';
import { OUT_OF_TIME } from './job.ts';

const WATCH = `
const { host, deadline } = require('node:worker_threads').workerData;
setInterval(() => {
  const { user, system } = process.cpuUsage();
  const isLate = (user + system) / 1e6 > deadline[0];
  if (isLate) require('node:fs').writeSync(2, ${JSON.stringify(OUT_OF_TIME)});
  if (isLate || process.ppid !== host) process.kill(process.pid, 'SIGKILL');
}, 100);`;

/** Gives a function that sets how much more CPU time the process may use. */
export function startWatchdog(): (seconds: number) => void {
  const deadline = new Float64Array(new SharedArrayBuffer(8)).fill(Infinity);
  new Worker(WATCH, { eval: true, workerData: { host: process.ppid, deadline }, execArgv: [], env: {} }).unref();
  return (seconds) => void (deadline[0] = cpuSeconds() + seconds);
}
