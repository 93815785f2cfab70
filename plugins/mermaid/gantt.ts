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

/** Mermaid schedules in local time, where a day may have 23 hours. `work` is synchronous, so no one else sees this. */
export function inUtc<Result>(work: () => Result): Result {
  const zone = process.env.TZ;
  process.env.TZ = 'UTC';
  try {
    return work();
  } finally {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  }
}

interface Gantt {
  todayMarker?: string;
  tasks: { start?: string; range: { start: number } }[];
}

/** Warns of whatever would have depended on the day of the build. */
export function usesOfToday(model: unknown, source: string): Problem[] {
  const { todayMarker, tasks } = model as Gantt;
  const problems: Problem[] = [];
  if (todayMarker && todayMarker.trim() !== 'off') {
    problems.push({
      message: 'The marker for today is not drawn, because it would be wrong the day after the build.',
      hint: 'Mark a fixed day instead: `Release : vert, 2026-03-01, 0d`.',
      ...positionAt(source, Math.max(0, source.search(/todayMarker/i))),
    });
  }
  const floating = tasks.find(({ start }, index) => (start ? start.trim() === 'today' : index === 0));
  if (floating) {
    problems.push({
      message: `This task has no fixed start, so it starts on ${FIXED_DAY}.`,
      hint: 'Give it a date: `Task : 2026-03-01, 3d`.',
      ...positionAt(source, floating.range.start),
    });
  }
  return problems;
}

const TICK_SIZE = 11;
const TICK_GAP = 12;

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
