import { createRequire } from 'node:module';
import { GifWriter } from 'omggif';
import type { Box } from '../svg/geometry.ts';
import type { Patch } from './frames.ts';

const { quantize } = createRequire(import.meta.url)('gifenc') as {
  quantize: (rgba: Uint8Array, colors: number) => number[][];
};

/** No opaque pixel has this value. */
const UNCHANGED = 0;
const TRANSPARENT_INDEX = 255;
/** The commonest colours, which are the flat fills, go into the palette exactly. */
const EXACT_COLORS = 96;

interface Frame {
  area: Box;
  /** Pairs of a pixel and how often it repeats. Diagrams are mostly flat, so whole animations fit in memory. */
  runs: Uint32Array;
  /** In hundredths of a second. */
  start: number;
}

const channels = (pixel: number): number[] => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

/** Collects frames as their differences from the one before, and writes them with one palette. */
export class GifEncoder {
  readonly #width: number;
  readonly #height: number;
  readonly #canvas: Uint32Array;
  readonly #frames: Frame[] = [];
  readonly #counts = new Map<number, number>();

  constructor(width: number, height: number) {
    this.#width = width;
    this.#height = height;
    this.#canvas = new Uint32Array(width * height);
  }

  add({ area, pixels, offset, stride }: Patch, start: number): void {
    const canvas = this.#canvas;
    const runs: number[] = [];
    let [value, length] = [UNCHANGED, 0];
    for (let row = 0; row < area.height; row++) {
      let to = (area.y + row) * this.#width + area.x;
      for (let from = offset + row * stride, end = from + area.width; from < end; from++, to++) {
        const pixel = pixels[from]!;
        const next = pixel === canvas[to] ? UNCHANGED : pixel;
        canvas[to] = pixel;
        if (next !== value) {
          runs.push(value, length);
          value = next;
          length = 0;
        }
        length++;
      }
    }
    if (runs.length === 0) return;
    runs.push(value, length);
    for (let i = 0; i < runs.length; i += 2)
      this.#counts.set(runs[i]!, (this.#counts.get(runs[i]!) ?? 0) + runs[i + 1]!);
    this.#frames.push({ area, runs: Uint32Array.from(runs), start });
  }

  #palette(): number[][] {
    this.#counts.delete(UNCHANGED);
    const byCount = [...this.#counts].toSorted((a, b) => b[1] - a[1] || a[0] - b[0]).map(([pixel]) => pixel);
    if (byCount.length <= TRANSPARENT_INDEX) return byCount.map(channels);
    const rest = Uint32Array.from(byCount.slice(EXACT_COLORS));
    return [
      ...byCount.slice(0, EXACT_COLORS).map(channels),
      ...quantize(new Uint8Array(rest.buffer), TRANSPARENT_INDEX - EXACT_COLORS),
    ];
  }

  /** `end` is when the last frame ends. `loop` is how many times it plays, or 0 for ever. */
  encode(end: number, loop: number): Uint8Array {
    const palette = this.#palette();
    const indexOf = new Map([...this.#counts.keys()].map((pixel) => [pixel, nearestIndex(palette, pixel)]));
    const packed = Array.from({ length: 256 }, (_, i) =>
      (palette[i] ?? [0, 0, 0]).reduce((rgb, byte) => (rgb << 8) | byte),
    );
    // A run never takes more than a code for each of its pixels, and long ones far fewer.
    const maxBytes = this.#frames.reduce(
      (sum, { area, runs }) =>
        sum + 100 + Math.min(area.width * area.height * 2, runs.length * 4 + (area.width * area.height) / 2),
      1000,
    );
    const output = Buffer.allocUnsafe(Math.ceil(maxBytes));
    // The format counts repeats, and plays once when it has no count.
    const writer = new GifWriter(output, this.#width, this.#height, {
      palette: packed,
      loop: loop === 1 ? undefined : Math.max(0, loop - 1),
    });
    const indexes = new Uint8Array(this.#canvas.length);
    for (const [i, { area, runs, start }] of this.#frames.entries()) {
      for (let run = 0, at = 0; run < runs.length; run += 2) {
        indexes.fill(indexOf.get(runs[run]!) ?? TRANSPARENT_INDEX, at, (at += runs[run + 1]!));
      }
      const delay = (this.#frames[i + 1]?.start ?? end) - start;
      const shown = indexes.subarray(0, area.width * area.height) as unknown as number[];
      writer.addFrame(area.x, area.y, area.width, area.height, shown, {
        delay,
        disposal: 1,
        transparent: i > 0 ? TRANSPARENT_INDEX : undefined,
      });
    }
    const length = writer.end();
    if (length > output.length) throw new RangeError('The GIF is larger than the room made for it.');
    return Buffer.from(output.subarray(0, length));
  }
}

function nearestIndex(palette: readonly number[][], pixel: number): number {
  const [r, g, b] = channels(pixel) as [number, number, number];
  let [best, min] = [0, Infinity];
  for (let i = 0; i < palette.length; i++) {
    const color = palette[i]!;
    const distance = (color[0]! - r) ** 2 + (color[1]! - g) ** 2 + (color[2]! - b) ** 2;
    if (distance < min) [best, min] = [i, distance];
  }
  return best;
}
