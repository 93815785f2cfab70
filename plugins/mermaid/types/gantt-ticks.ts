import { findAll, hasClass, textContent, type MeasureText, type SvgElement } from '../../../src/plugin.ts';

const TICK_SIZE = 11;
const TICK_GAP = 16;

/** Mermaid labels every tick, however close. This keeps as many evenly spaced labels as have room. */
export function spaceTickLabels(axis: SvgElement, measure: MeasureText): void {
  const all = findAll(axis, (element) => hasClass(element, 'tick')).flatMap((tick) =>
    findAll(tick, ({ name }) => name === 'text').map((label) => ({ tick, label, x: Number(label.attrs.x) })),
  );
  // Ticks that are finer than the axis's format repeat their label.
  const ticks = all.filter(({ label }, i) => i === 0 || textContent(label) !== textContent(all[i - 1]!.label));
  const room = Math.max(...ticks.map(({ label }) => measure(textContent(label), { size: TICK_SIZE }))) + TICK_GAP;
  const isCrowded = (step: number) =>
    ticks.some(({ x }, index) => index % step === 0 && index >= step && x - ticks[index - step]!.x < room);
  let step = 1;
  while (isCrowded(step)) step++;
  const kept = new Set(ticks.filter((_, index) => index % step === 0).map(({ label }) => label));
  for (const { tick, label } of all) {
    delete tick.attrs.opacity;
    label.attrs['font-size'] = String(TICK_SIZE);
    if (!kept.has(label)) tick.children = tick.children.filter((child) => child !== label);
  }
}
