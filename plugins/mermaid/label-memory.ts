// A label is measured for several layouts, and most labels wrap the same in each.
import type { MeasureText } from '../../src/plugin.ts';

type Ways<Laid> = { maxWidth: number; laid: Laid }[];
type Remember<Laid> = (measure: MeasureText, key: string, maxWidth: number, layOut: () => Laid) => Laid;

/** Gives a function that lays a label out only if no earlier result holds at this width. `measure` stands for a drawing. */
export function labelMemory<Laid extends { width: number }>(): Remember<Laid> {
  const drawings = new WeakMap<MeasureText, Map<string, Ways<Laid>>>();
  return (measure, key, maxWidth, layOut) => {
    const labels = drawings.get(measure) ?? drawings.set(measure, new Map()).get(measure)!;
    const ways = labels.get(key) ?? labels.set(key, []).get(key)!;
    const same = ways.find(
      (way) => way.maxWidth === maxWidth || (way.laid.width <= maxWidth && maxWidth < way.maxWidth),
    );
    return (same ?? ways[ways.push({ maxWidth, laid: layOut() }) - 1]!).laid;
  };
}
