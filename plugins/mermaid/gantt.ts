import {
  findAll,
  hasClass,
  positionAt,
  textContent,
  type MeasureText,
  type Problem,
  type SvgElement,
} from '../../src/plugin.ts';

/** Stands in for today, so that a chart is the same on every day. */
export const FIXED_DAY = '2000-01-01';

/** Warns an author who styled the marker for today. */
export function todayMarkerWarnings(model: unknown, source: string): Problem[] {
  const { todayMarker } = model as { todayMarker?: string };
  if (!todayMarker || todayMarker.trim() === 'off') return [];
  return [
    {
      message: 'The marker for today is not drawn, because it would be wrong the day after the build.',
      hint: 'Mark a fixed day instead: `Release : vert, 2026-03-01, 0d`.',
      ...positionAt(source, Math.max(0, source.search(/todayMarker/i))),
    },
  ];
}

const TICK_SIZE = 11;
const TICK_GAP = 16;

/** Mermaid labels every tick, however close. This keeps as many evenly spaced labels as have room. */
export function spaceTickLabels(axis: SvgElement, measure: MeasureText): void {
  const ticks = findAll(axis, (element) => hasClass(element, 'tick')).flatMap((tick) =>
    findAll(tick, ({ name }) => name === 'text').map((label) => ({ tick, label, x: Number(label.attrs.x) })),
  );
  const room = Math.max(...ticks.map(({ label }) => measure(textContent(label), { size: TICK_SIZE }))) + TICK_GAP;
  const isCrowded = (step: number) =>
    ticks.some(({ x }, index) => index % step === 0 && index >= step && x - ticks[index - step]!.x < room);
  let step = 1;
  while (isCrowded(step)) step++;
  for (const [index, { tick, label }] of ticks.entries()) {
    delete tick.attrs.opacity;
    label.attrs['font-size'] = String(TICK_SIZE);
    if (index % step !== 0) tick.children = tick.children.filter((child) => child !== label);
  }
}
