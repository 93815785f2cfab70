// The widths that a diagram is laid out for, in px.
import type { DrawContext } from '../contract/language.ts';

export interface Fit {
  column: number;
  phone: number;
  /** Whether the column's layout may change direction. A phone's always may. */
  mayTurn: boolean;
}

/** The column of a site that names none. With `fit=scroll`, a language that needs a width takes this one. */
export const USUAL_ROOM: NonNullable<DrawContext['room']> = { column: 720, mayTurn: false };

/** A 390 px phone, less its margins. */
const PHONE_COLUMN = 358;

/** What the frame around a picture takes of each width. */
const MARGINS = {
  /** The padding of a GIF or PNG, once it has shrunk. */
  image: { column: 64, phone: 20 },
  /** The border and padding of a drill-down's chart. */
  chart: { column: 26, phone: 26 },
};

export const fitFor = (column: number, mayTurn: boolean): Fit => ({ column, phone: PHONE_COLUMN, mayTurn });

export const insideFrame = (fit: Fit, frame: keyof typeof MARGINS): Fit => ({
  ...fit,
  column: fit.column - MARGINS[frame].column,
  phone: fit.phone - MARGINS[frame].phone,
});
