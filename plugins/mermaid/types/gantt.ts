import type { gantt } from '@mermaid-js/diagram-gantt';
import { grown, unionOf } from '../../../src/plugin.ts';
import { stage, warnAt } from '../addons/stage.ts';
import { withLabels } from '../labels.ts';
import { wrapLabel, wrapped } from '../wrap-label.ts';
import { withConfig, type AdapterOf, type LayoutOf, type ModelOf } from './adapter.ts';

type Model = ModelOf<typeof gantt>;

/** Left of a section's title, and between it and the timeline. */
const TITLE_MARGIN = 10;
const LABEL_GAP = 5;
const MIN_TITLE_ROOM = 75;

/** Dates with no year are read in a stand-in year, which must not show. */
function withoutStandInYear(model: Model): Model {
  const format = model.dateFormat;
  if (!format || /[YXx]/.test(format)) return model;
  const hasDay = /[MD]/.test(format);
  if (/%[Yy]/.test(model.axisFormat ?? '') || (hasDay && model.excludes.some((day) => /day|weekend/.test(day)))) {
    const message = 'These dates have no year, so years and days of the week are those of 2000.';
    warnAt(
      { ruleId: 'mermaid/gantt-no-year', message, hint: 'Write dates with years: `dateFormat YYYY-MM-DD`.' },
      'dateFormat',
    );
  }
  if (model.axisFormat || format === 'D') return model;
  return { ...model, axisFormat: hasDay ? '%m-%d' : /[Hh]/.test(format) ? '%H:%M' : '%M:%S' };
}

/** Each title in as many lines as its section's rows have room for. */
function wrapTitles(
  { sections, tasks }: Model,
  size: number,
  width: number,
): Map<string, ReturnType<typeof wrapLabel>> {
  return new Map(
    sections.map(({ text }, index) => {
      const maxLines = 2 * Math.max(1, tasks.filter(({ section }) => section === index).length);
      let block = wrapLabel(text, size, width);
      for (let wider = width; block.lines.length > maxLines && wider < width * 3; wider *= 1.15)
        block = wrapLabel(text, size, wider);
      return [text, block];
    }),
  );
}

/** A name with no room right of its bar goes left, even over the titles. Such a one goes right all the same. */
function keepNamesOffTitles(layout: LayoutOf<typeof gantt>): LayoutOf<typeof gantt> {
  const moved = layout.bars.flatMap(({ label, x, y, width, height, kind }) => {
    if (kind === 'vert' || label.side !== 'left' || label.x - label.text.width >= layout.plot.x - LABEL_GAP) return [];
    Object.assign(label, { side: 'right', anchor: 'start', x: x + width + LABEL_GAP });
    return grown({ x: label.x, y, width: label.text.width, height }, LABEL_GAP, 0);
  });
  const bounds = unionOf([layout.bounds, ...moved]);
  if (moved.length > 0) for (const band of layout.bands) band.width = bounds.x + bounds.width - band.x;
  return { ...layout, bounds };
}

export const adapt: AdapterOf<typeof gantt> = (model, context, layOut) => {
  const config = context.config.gantt as Record<'useWidth' | 'leftPadding' | 'sectionFontSize', number>;
  const titles = wrapTitles(model, config.sectionFontSize, config.useWidth / 6);
  const needed = Math.max(0, ...[...titles.values()].map(({ width }) => width)) + 2 * TITLE_MARGIN;
  const leftPadding = Math.ceil(Math.max(needed, stage().squeeze ? 32 : (config.leftPadding ?? MIN_TITLE_ROOM)));
  const wrapping = withLabels(withConfig(context, 'gantt', { leftPadding }), (raw, { size }) => {
    if (raw === model.title) return wrapped(raw, size, config.useWidth - 32);
    return model.tasks.some(({ text }) => text === raw) ? raw : titles.get(raw)?.lines.join('<br>');
  });
  return keepNamesOffTitles(layOut(withoutStandInYear(model), wrapping));
};
