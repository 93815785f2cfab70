import { instance, type RenderResult } from '@viz-js/viz';
import { DiagramError, limitError, withinTime, type Limits } from '../../src/plugin.ts';

// `shortfall` in fonts.ts makes up for the first. sfdp always says the second, and then separates nodes by another method.
const HARMLESS = /no value for width of|not built with triangulation/;

let queue: Promise<unknown> = Promise.resolve();

/**
 * Lays out one graph. Each gets a new Graphviz, which keeps counters and random state between graphs and is
 * left broken by a timeout. They take turns, so that only one holds memory.
 */
export function runGraphviz(source: string, engine: string, limits: Limits): Promise<RenderResult> {
  const result = queue.then(async () => {
    const viz = await instance();
    const render = (): RenderResult => {
      try {
        const drawn = viz.render(source, { format: 'svg', engine });
        return { ...drawn, errors: drawn.errors.filter(({ message }) => !HARMLESS.test(message)) };
      } catch (error) {
        throw failure(error as Error);
      }
    };
    return withinTime(render, limits, tooSlow);
  });
  queue = result.catch(() => {});
  return result;
}

const tooSlow = (limits: Limits): DiagramError =>
  limitError('drawSeconds', limits, 'Graphviz took more than # seconds', 'Split the graph, try layout=sfdp');

function failure(error: Error): DiagramError {
  const hint = 'Try another layout, or take out attributes such as splines, concentrate and rank.';
  return new DiagramError({ message: `Graphviz failed on this graph: ${error.message}`, hint, ruleId: 'dot/layout' });
}
