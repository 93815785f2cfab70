import { DiagramError, type Problem } from './diagnostics.ts';

export const DEFAULT_LIMITS = {
  /** Bytes of a diagram's source, and of each file that it reads. */
  sourceBytes: 20_000_000,
  /** Bytes that compressed content may grow to. */
  decompressedBytes: 40_000_000,
  /** Files that one diagram reads. */
  files: 20_000,
  /** Nodes of one diagram. */
  nodes: 2000,
  /** Edges of one diagram. */
  edges: 3000,
  /** Elements of an SVG that an author wrote, with the copies that `<use>` makes. */
  elements: 50_000,
  /** Characters of one line of a label, before it is wrapped. */
  labelCharacters: 10_000,
  /** Levels of things inside things. */
  depth: 100,
  /** CPU time to draw one diagram. */
  drawSeconds: 15,
  /** Memory of the worker that draws. */
  drawMegabytes: 768,
  /** Frames of one GIF. */
  frames: 600,
  /** Pixels of one image. */
  pixels: 25_000_000,
  /** Pixels of all the frames of one GIF. */
  animationPixels: 1_000_000_000,
  /** Time to capture one image or GIF. */
  captureSeconds: 120,
};

export type Limits = typeof DEFAULT_LIMITS;

type Place = Pick<Problem, 'line' | 'column'>;

/** `what` is the message, with `#` for the limit. Without a `#`, the limit is added after it. */
export function limitError(name: keyof Limits, limits: Limits, what: string, advice: string, at?: Place): DiagramError {
  const limit = limits[name].toLocaleString('en');
  return new DiagramError({
    ruleId: `limit/${name}`,
    message: `${what.includes(' # ') ? what.replace(' # ', ` ${limit} `) : `${what}, past the limit of ${limit}`} (limits.${name}).`,
    hint: `${advice}, or raise limits.${name} in the options.`,
    line: at?.line,
    column: at?.column,
  });
}

/** Throws when `found` is past a limit. `unit` finishes "This diagram has more than 12 …". */
export function assertWithinLimit(
  name: keyof Limits,
  limits: Limits,
  found: number,
  unit: string,
  advice: string,
  at?: Place,
): void {
  if (found > limits[name]) throw limitError(name, limits, `This diagram has more than # ${unit}`, advice, at);
}

export const tooLargeToRead = (limits: Limits): DiagramError =>
  limitError('drawMegabytes', limits, 'This source needs more than # MB to read', 'Split it');

/**
 * Throws when a parser that keeps `bytesEach` for each match of `piece` would run out of memory. The check is quick,
 * whereas running out takes many seconds.
 */
export function assertFitsInMemory(source: string, piece: RegExp, bytesEach: number, limits: Limits): void {
  let room = (limits.drawMegabytes * 1e6) / bytesEach;
  if (source.length <= room) return;
  for (const pieces = new RegExp(piece, `${piece.flags.replace('g', '')}g`); pieces.test(source);)
    if (--room < 0) throw tooLargeToRead(limits);
}
