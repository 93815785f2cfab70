// The entry of a worker, which is a thread or a process: it draws one job after another, and answers each with JSON.
import { parentPort } from 'node:worker_threads';
import { draw } from './core/draw.ts';
import { importLanguage } from './core/language-code.ts';
import type { Request } from './core/workers.ts';
import { NeedsMainThread } from './errors/diagnostics.ts';
import { here } from './node/deadline.ts';
import type { Envelope } from './node/pool.ts';
import { endWithHost } from './node/watchdog.ts';
import { BUILT_IN_LANGUAGES } from './preset.ts';

async function answer({ job, module, project }: Request): Promise<string> {
  try {
    const language = module ? await importLanguage(module) : BUILT_IN_LANGUAGES.find(({ name }) => name === job.lang)!;
    return JSON.stringify(await draw(job, language, project));
  } catch (error) {
    return JSON.stringify(
      error instanceof NeedsMainThread ? { needsMainThread: true } : { usage: (error as Error).message },
    );
  }
}

/** A process sends a long answer in parts, which the next job would hold up. */
function reply(envelope: Envelope<string>): unknown {
  return parentPort ? parentPort.postMessage(envelope, []) : new Promise((sent) => process.send!(envelope, sent));
}

here.isWorker = true;
if (!parentPort) endWithHost();
let queue: Promise<unknown> = Promise.resolve();
(parentPort ?? process).on('message', ({ inkfenceTask, content }: Envelope<Request>) => {
  queue = queue.then(async () => reply({ inkfenceTask, content: await answer(content) }));
});
// An engine may hold the process open.
process.on('disconnect', () => process.exit());
