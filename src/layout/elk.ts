import { createRequire } from 'node:module';
import type { ElkNode } from 'elkjs';

interface Answer {
  data?: ElkNode;
  error?: { message?: string };
}

interface ElkWorker {
  onmessage(message: { data: Answer }): void;
  dispatcher: { saveDispatch(message: { data: object }): void };
}

let worker: ElkWorker | undefined;

// ELK's public API answers on a timer, but the dispatcher behind it answers at once, as Mermaid needs.
function send(to: ElkWorker, message: object): ElkNode {
  let answer: Answer = {};
  Object.assign(to, { onmessage: ({ data }) => void (answer = data) } satisfies Partial<ElkWorker>);
  to.dispatcher.saveDispatch({ data: message });
  if (answer.error) throw new Error(answer.error.message?.replace(/^[\w.]+: /, '').split('\n')[0]);
  return answer.data!;
}

/** Lays a graph out in place with elkjs, which is loaded on the first call. */
export function runElk(graph: ElkNode): ElkNode {
  if (!worker) {
    const { Worker } = createRequire(import.meta.url)('elkjs/lib/elk-worker.min.js') as { Worker: new () => ElkWorker };
    worker = new Worker();
    send(worker, {
      cmd: 'register',
      algorithms: ['layered', 'stress', 'mrtree', 'radial', 'force', 'sporeOverlap', 'rectpacking'],
    });
  }
  return send(worker, { cmd: 'layout', graph, layoutOptions: {}, options: {} });
}
