// Sets the entries of a legend in centred rows.
import type { DrawContext } from '../contract/language.ts';
import { drawText, wrapText } from '../text/block.ts';
import { h, type Attributes, type SvgElement } from '../svg/tree.ts';

/** In px: how wide a legend may be under a narrower picture, the height of a row, and the gap between entries. */
export const LEGEND_WIDTH = 520;
export const LEGEND_ROW = 22;
const GAP = 22;
/** In px: how much longer than the average a row may be. */
const ROW_SLACK = 70;

export interface LegendItem {
  label: string;
  /** Drawn from the origin, within one row's height and `room` px before the label. */
  mark: SvgElement | SvgElement[] | undefined;
  room: number;
}

export const swatch = (paint: Attributes): Omit<LegendItem, 'label'> => ({
  room: 21,
  mark: h('rect', { class: 'swatch', x: 1, y: 4.5, width: 13, height: 13, rx: 3, ...paint }),
});

/** The legend has its top left corner at the origin. Where one row is not enough, each section starts its own. */
export function arrangeLegend(
  sections: LegendItem[][],
  maxWidth: number,
  { theme, measure, size }: Pick<DrawContext, 'theme' | 'measure'> & { size: number },
): { element: SvgElement; width: number; height: number } {
  const sized = sections.map((entries) =>
    entries.map(({ label, mark, room }) => {
      const block = wrapText(label.replace(/\\n|\n/g, ' '), { size }, maxWidth - room, measure);
      const lineHeight = block.height / Math.max(1, block.lines.length);
      const words = drawText(block, room, (LEGEND_ROW - lineHeight) / 2, { fill: theme.light.muted });
      return { parts: [mark, words], width: room + block.width, height: LEGEND_ROW + block.height - lineHeight };
    }),
  );
  const widthOf = (entries: { width: number }[]): number => entries.reduce((sum, { width }) => sum + GAP + width, -GAP);
  const rows = (widthOf(sized.flat()) > maxWidth ? sized : [sized.flat()]).flatMap((entries) => {
    // Rows of even length leave no entry alone.
    const rowWidth = Math.min(maxWidth, widthOf(entries) / Math.ceil(widthOf(entries) / maxWidth) + ROW_SLACK);
    const filled: (typeof entries)[] = [];
    for (const entry of entries) {
      if (filled.length === 0 || widthOf([...filled.at(-1)!, entry]) > rowWidth) filled.push([]);
      filled.at(-1)!.push(entry);
    }
    return filled;
  });
  const width = Math.max(0, ...rows.map(widthOf));
  let height = 0;
  const drawn = rows.map((row) => {
    const transform = `translate(${Math.round((width - widthOf(row)) / 2)} ${height})`;
    height += Math.max(...row.map((entry) => entry.height));
    const entries = row.map(({ parts }, i) =>
      h('g', { transform: `translate(${Math.round(widthOf(row.slice(0, i)) + GAP)})` }, parts),
    );
    return h('g', { transform }, entries);
  });
  return { element: h('g', {}, drawn), width, height };
}
