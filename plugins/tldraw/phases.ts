// The short form's `note`: a phase is shown as a tag on the shape, and any other remark as a tooltip.
import { h, type Box, type SvgElement } from '../../src/plugin.ts';
import { colorsOf } from './style.ts';
import type { Job } from './text.ts';

export const PHASES = new Map([
  ['planned', 'grey'],
  ['in_progress', 'blue'],
  ['implemented', 'green'],
  ['needs_revision', 'red'],
]);

export const phaseIn = (note = ''): string | undefined =>
  /\bphase:\s*([\w-]+)/i.exec(note)?.[1]!.toLowerCase().replaceAll('-', '_');

export function drawNote(note: string | undefined, box: Box, job: Job): SvgElement[] {
  if (!note) return [];
  const color = PHASES.get(phaseIn(note)!);
  const remark = color ? note.replace(/\bphase:\s*[\w-]+[\s,;]*/i, '') : note;
  const tooltip = remark ? [h('title', {}, remark)] : [];
  if (!color) return tooltip;
  const words = phaseIn(note)!.replace('_', ' ');
  const width = job.measure(words, { size: 13 }) + 18;
  const { ink, pale } = colorsOf(color, job);
  const x = box.width - width - 4;
  return [
    ...tooltip,
    h('rect', { x, y: -10, width, height: 20, rx: 10, fill: pale, stroke: ink }),
    h('text', { x: x + width / 2, y: 4.5, 'font-size': 13, 'text-anchor': 'middle', fill: ink }, words),
  ];
}
