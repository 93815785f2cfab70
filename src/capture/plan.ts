// Works out the size and the frames of an image, and refuses what is too much before a browser starts.
import type { Capture, Motion } from '../contract/motion.ts';
import { DiagramError } from '../errors/diagnostics.ts';
import { assertWithinLimit, type Limits } from '../errors/limits.ts';

const MIN_WIDTH = 700;
/** GIF's own limit is 65,535; Chromium's surfaces end sooner. */
const MAX_SIDE = 16_000;

export interface Plan {
  /** In pixels of the image. */
  width: number;
  height: number;
  /** Pixels of the image for each px of the diagram. */
  scale: number;
  /** Each frame's time in ms. Empty for a still picture. */
  times: number[];
  /** Set when the author chose one. */
  background: string | undefined;
}

export function planCapture(
  picture: { width: number; height: number },
  capture: Capture,
  motion: Motion | undefined,
  limits: Limits,
): Plan {
  const [fullWidth, fullHeight] = [picture.width + 2 * capture.padding, picture.height + 2 * capture.padding];
  const { size, fps } = capture;
  const scale = size
    ? Math.min(size[0] / fullWidth, size[1] / fullHeight)
    : Math.max(capture.scale, MIN_WIDTH / fullWidth);
  const [width, height] = size ?? [Math.round(fullWidth * scale), Math.round(fullHeight * scale)];
  const count = motion ? Math.max(1, Math.round((motion.duration + motion.hold) * fps)) : 0;
  assertWithinLimit('frames', limits, count, 'frames', 'Lower fps, duration or hold');
  assertWithinLimit('pixels', limits, width * height, 'pixels', 'Lower scale or size');
  assertWithinLimit(
    'animationPixels',
    limits,
    width * height * count,
    'pixels in its frames',
    'Lower scale, fps or duration',
  );
  if (Math.max(width, height) > MAX_SIDE) {
    const message = `The image would be ${width}×${height} px, and a browser can capture ${MAX_SIDE} px a side.`;
    throw new DiagramError({ ruleId: 'limit/pixels', message, hint: 'Lower scale or size.' });
  }
  const times = Array.from({ length: count }, (_, i) => (i * 1000) / fps);
  // With no hold the last frame falls just short of the end, where a GIF that stops must show the whole picture.
  if (motion && motion.hold < 1 / fps && motion.style !== 'pulse-flow')
    times[count - 1] = motion.duration * 1000 - 0.01;
  return { width, height, scale, times, background: capture.background };
}
