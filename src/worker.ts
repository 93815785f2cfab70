// The entry of a worker, which is a thread or a process: it draws one job after another, and answers each with JSON.
import { parentPort } from 'node:worker_threads';
import { draw } from './core/draw.ts';
import { importLanguage } from './core/languages.ts';
import type { Request } from './core/workers.ts';
import { NeedsMainThread } from './errors/diagnostics.ts';
import { here } from './node/deadline.ts';
import { BUILT_IN_LANGUAGES } from './preset.ts';

async function answer({ job, module, root }: Request): Promise<string> {
  try {
    const language = module
      ? await importLanguage(module, root)
      : BUILT_IN_LANGUAGES.find(({ name }) => name === job.lang)!;
    return JSON.stringify(await draw(job, language, root));
  } catch (error) {
    return JSON.stringify(
      error instanceof NeedsMainThread ? { needsMainThread: true } : { usage: (error as Error).message },
    );
  }
}

here.isWorker = true;
// An answer that nobody waits for any more is no error.
const reply = (text: string): unknown =>
  parentPort ? parentPort.postMessage(text, []) : process.send!(text, () => {});

let queue: Promise<unknown> = Promise.resolve();
(parentPort ?? process).on('message', (request: Request) => {
  queue = queue.then(async () => reply(await answer(request)));
});
// An engine may hold the process open.
process.on('disconnect', () => process.exit());
