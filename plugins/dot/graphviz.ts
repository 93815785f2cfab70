import { runInNewContext } from 'node:vm';
import { instance, type RenderResult } from '@viz-js/viz';
import { DiagramError, limitError, type Limits } from '../../src/plugin.ts';

// `shortfall` in fonts.ts makes up for the first. sfdp always says the second, and then parts nodes another way.
const HARMLESS = /no value for width of|not built with triangulation/;

let queue: Promise<unknown> = Promise.resolve();

/**
 * Lays out one graph. Each gets a new Graphviz, which keeps counters and random state between graphs and is
 * left broken by a timeout. They take turns, so that only one holds memory.
 */
export function runGraphviz(source: string, engine: string, limits: Limits): Promise<RenderResult> {
  const result = queue.then(async () => {
    const viz = await instance();
    const render = () => {
      const drawn = viz.render(source, { format: 'svg', engine });
      return { ...drawn, errors: drawn.errors.filter(({ message }) => !HARMLESS.test(message)) };
    };
    const timeout = Math.min(2 ** 31 - 1, Math.ceil(limits.drawSeconds * 1000));
    try {
      // `vm` is here only for its timeout, which can interrupt WebAssembly on the main thread too.
      return runInNewContext('render()', { render }, { timeout }) as RenderResult;
    } catch (error) {
      throw failure(error as NodeJS.ErrnoException, limits);
    }
  });
  queue = result.catch(() => {});
  return result;
}

function failure(error: NodeJS.ErrnoException, limits: Limits): DiagramError {
  if (error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
    return limitError('drawSeconds', limits, 'Graphviz took more seconds', 'Split the graph, try layout=sfdp');
  const hint = 'Try another layout, or take out attributes such as splines, concentrate and rank.';
  return new DiagramError({ message: `Graphviz failed on this graph: ${error.message}`, hint, ruleId: 'dot/layout' });
}
