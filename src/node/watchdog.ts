// A host that is killed cannot stop its processes, and one that is stuck in an engine does not hear it go.
import { Worker } from 'node:worker_threads';

const WATCH = `
  const host = require('node:worker_threads').workerData;
  setInterval(() => process.ppid === host || process.kill(process.pid, 'SIGKILL'), 250);`;

/** Ends this process once it has another parent. Windows ends a host's processes itself. */
export function endWithHost(): void {
  if (process.platform === 'win32') return;
  new Worker(WATCH, { eval: true, workerData: process.ppid, execArgv: [], env: {} }).unref();
}
