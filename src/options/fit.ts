// Reads the fence options on a diagram's size and place.
import type { Settings } from '../api.ts';
import type { Finding } from '../errors/findings.ts';
import type { Placement } from '../figure/figure.ts';
import type { Fit } from '../finish/fit.ts';
import { flagOption, type FenceOptions } from './fence.ts';

/** A 390 px phone, less its margins. */
const PHONE_COLUMN = 358;
/** The padding that an image has round its picture, once it has shrunk. */
const IMAGE_MARGINS = { column: 64, phone: 20 };

const VALUES = {
  fit: [/^(auto|scroll)$/i, 'Write fit=auto or fit=scroll.'],
  width: [
    /^([1-9]\d{0,3}(?:\.\d+)?)(px|%|)$/i,
    'Write a width in px or a share of the column, such as width=400 or width=60%.',
  ],
  align: [/^(left|center|right)$/i, 'Write align=left, align=center or align=right.'],
} as const;

const read = (fence: FenceOptions, name: keyof typeof VALUES): string[] =>
  VALUES[name][0].exec(fence[name]?.toLowerCase() ?? '')?.slice(1) ?? [];

/** Only warnings, since other tools have options of these names. */
export const placementFindings = (fence: FenceOptions): Finding[] =>
  Object.entries(VALUES)
    .filter(([name, [pattern]]) => name in fence && !pattern.test(fence[name]!))
    .map(([name, [, hint]]) => ({
      severity: 'warning',
      ruleId: 'fence/option',
      message: `The fence option ${name} cannot be "${fence[name]}", so it is ignored.`,
      hint,
    }));

export function readPlacement(fence: FenceOptions, settings: Settings): Placement {
  const [value, unit] = read(fence, 'width');
  return {
    // An image of a set size is the author's own composition.
    scrolls: (read(fence, 'fit')[0] ?? settings.fit) === 'scroll' || (isImage(fence) && 'size' in fence),
    width: value === undefined ? undefined : { value: Number(value), unit: unit || 'px' },
    align: read(fence, 'align')[0],
  };
}

const isImage = ({ format = '' }: FenceOptions): boolean => /^(gif|png)$/i.test(format);

export const narrowedBy = (fit: Fit, margins: number): Fit => ({
  ...fit,
  column: fit.column - margins,
  phone: fit.phone - margins,
});

export function readFit(
  fence: FenceOptions,
  settings: Settings,
): { fit: Fit | undefined; reflowWidth: number | undefined } {
  const { scrolls, width } = readPlacement(fence, settings);
  const mayTurn = flagOption(fence, 'reflow') ?? settings.reflow !== false;
  const whole = typeof settings.reflow === 'number' ? settings.reflow : settings.columnWidth;
  const column = Math.min(whole, width?.unit === '%' ? (whole * width.value) / 100 : (width?.value ?? whole));
  const margins = isImage(fence) ? IMAGE_MARGINS : { column: 0, phone: 0 };
  return {
    fit: scrolls ? undefined : { column: column - margins.column, phone: PHONE_COLUMN - margins.phone, mayTurn },
    reflowWidth: mayTurn ? column : undefined,
  };
}
