// Sets a finished picture moving, with CSS alone. With the CSS off it is the still picture.
import type { DrawingModel } from '../core/drawing.ts';
import type { Motion } from '../core/motion.ts';
import { writePaints } from '../finish/paint-rules.ts';
import { contentName, type Rules } from '../finish/rules.ts';
import { scaleOf } from '../svg/geometry.ts';
import type { Shape, Survey } from '../svg/survey.ts';
import { addClass, round, walk, type SvgElement } from '../svg/tree.ts';
import { rgbOf } from '../theme/color.ts';
import { WHEN_MOVING } from '../theme/stylesheet.ts';
import type { Theme } from '../theme/types.ts';
import { partsOf, type Part } from './parts.ts';

/** Seconds from the start, and the declarations at that time. */
type Keyframe = readonly [time: number, style: string];

const DASH = { on: 10, off: 6, pixelsPerSecond: 40 };
const GLOW = { width: 9, opacity: 0.45 };
const GEOMETRY = /^(d|points|[cr]?[xy][12]?|r|width|height|transform|clip-path)$/;

const opacity = (value: number): string => `opacity:${value}`;

class Stage {
  readonly #copies = new Map<SvgElement, SvgElement[]>();
  readonly #motion: Motion;
  readonly #theme: Theme;
  readonly #rules: Rules;

  constructor(motion: Motion, theme: Theme, rules: Rules) {
    this.#motion = motion;
    this.#theme = theme;
    this.#rules = rules;
  }

  /** The first and last keyframes are held to the ends of the cycle. */
  play(elements: readonly SvgElement[], keyframes: readonly Keyframe[], still = ''): void {
    if (elements.length === 0) return;
    const { duration, hold, loop } = this.#motion;
    const cycle = duration + hold;
    const all: Keyframe[] = [[0, keyframes[0]![1]], ...keyframes, [cycle, keyframes.at(-1)![1]]];
    const stops = new Map(
      all.map(([time, style]) => [round((100 * Math.min(cycle, Math.max(0, time))) / cycle), style]),
    );
    const body = [...stops].map(([percent, style]) => `${percent}%{${style}}`).join('');
    const timing = `${cycle}s linear ${loop || 'infinite'}`;
    const name = contentName(body + timing + still);
    this.#rules.addUnder(
      WHEN_MOVING,
      `@keyframes ${name}{${body}}.inkfence .${name}{${still}animation:${name} ${timing}}`,
    );
    for (const element of elements) addClass(element, name);
  }

  /** An invisible copy of a shape's stroke, drawn just under it. */
  #copy({ element }: Shape, attrs: Record<string, string>): SvgElement {
    const geometry = Object.fromEntries(Object.entries(element.attrs).filter(([key]) => GEOMETRY.test(key)));
    const copy = { name: element.name, attrs: { ...geometry, fill: 'none', opacity: '0', ...attrs }, children: [] };
    this.#copies.set(element, [...(this.#copies.get(element) ?? []), copy]);
    return copy;
  }

  /** A solid copy of a line, to be drawn from end to end. */
  trace(line: Shape): SvgElement {
    const { stroke = 'none', class: paints = '', 'stroke-width': width = '1' } = line.element.attrs;
    return this.#copy(line, {
      stroke,
      class: paints,
      'stroke-width': width,
      pathLength: '1',
      'stroke-dasharray': '1 2',
    });
  }

  /** A broad stroke in the accent colour. Filters would be softer, but Safari has none for parts of an SVG. */
  glow(shape: Shape, extra: Record<string, string> = {}): SvgElement {
    const width = String(round(GLOW.width / scaleOf(shape.matrix)));
    const copy = this.#copy(shape, { 'stroke-width': width, 'stroke-linejoin': 'round', ...extra });
    const { light, dark } = this.#theme;
    writePaints(
      copy,
      { fill: null, stroke: { slot: 'accent', light: rgbOf(light.accent), dark: rgbOf(dark.accent), alpha: 1 } },
      this.#rules,
    );
    return copy;
  }

  insertCopies(root: SvgElement): void {
    walk(root, (element) => {
      element.children = element.children.flatMap((child) => [...(this.#copies.get(child as SvgElement) ?? []), child]);
    });
  }
}

/** A part's turn runs from `start` to `end`, in seconds. */
type Style = (stage: Stage, part: Part, start: number, end: number, motion: Motion) => void;

const drawn = (share: number, alpha: number): string => `stroke-dashoffset:${1 - share};opacity:${alpha}`;

const progressive: Style = (stage, { elements, lines }, start, end) => {
  // An edge's own line, label and arrowhead follow once its copy has nearly arrived.
  const arrival = start + (end - start) * 0.85;
  const traces = lines.map((line) => stage.trace(line));
  stage.play(traces, [
    [start, drawn(0, 1)],
    [arrival, drawn(1, 1)],
    [end, drawn(1, 0)],
  ]);
  stage.play(elements, [
    [lines.length > 0 ? (start + arrival) / 2 + (end - start) * 0.2 : start, opacity(0.25)],
    [end, opacity(1)],
  ]);
};

const highlightWalk: Style = (stage, { elements, lines, body }, start, end, { duration }) => {
  const [lit, faded] = [start + (end - start) * 0.5, Math.min(duration, end + (end - start))];
  const trails = lines.map((line) => stage.glow(line, { pathLength: '1', 'stroke-dasharray': '1 2' }));
  stage.play(trails, [
    [start, drawn(0, GLOW.opacity)],
    [end, drawn(1, GLOW.opacity)],
    [faded, drawn(1, 0)],
  ]);
  if (body)
    stage.play(
      [stage.glow(body)],
      [
        [start, opacity(0)],
        [lit, opacity(GLOW.opacity)],
        [end, opacity(GLOW.opacity)],
        [faded, opacity(0)],
      ],
    );
  stage.play(elements, [
    [start, opacity(0.15)],
    [lit, opacity(1)],
    [end, opacity(1)],
    [faded, opacity(0.9)],
  ]);
};

/** Brightness is strength against the page, and a glow, since a brightness filter shows nothing on white. */
const wave: Style = (stage, { elements, lines, body }, start, end, { duration }) => {
  const reach = Math.max(end - start, duration / 8) * 1.25;
  const peak = reach + ((start + end) / 2 / duration) * (duration - 2 * reach);
  const swell = (low: number, high: number): Keyframe[] => [
    [peak - reach, opacity(low)],
    [peak, opacity(high)],
    [peak + reach, opacity(low)],
  ];
  stage.play(
    (body ? [body] : lines).map((shape) => stage.glow(shape)),
    swell(0, GLOW.opacity * 0.8),
  );
  stage.play(elements, swell(0.55, 1));
};

const pulseFlow: Style = (stage, { lines }, _start, _end, { duration, hold }) => {
  const period = DASH.on + DASH.off;
  // A whole number of dashes in each cycle, so that the loop has no seam.
  const distance = period * Math.max(1, Math.round(((duration + hold) * DASH.pixelsPerSecond) / period));
  for (const { element, matrix } of lines) {
    const length = (pixels: number): number => round(pixels / scaleOf(matrix));
    const dashes = `stroke-dasharray:${length(DASH.on)} ${length(DASH.off)};stroke-linecap:butt;`;
    stage.play(
      [element],
      [
        [0, 'stroke-dashoffset:0'],
        [duration + hold, `stroke-dashoffset:${-length(distance)}`],
      ],
      dashes,
    );
  }
};

const STYLES: Record<Motion['style'], Style> = {
  progressive,
  'highlight-walk': highlightWalk,
  'pulse-flow': pulseFlow,
  wave,
};

export function animate(
  root: SvgElement,
  model: DrawingModel | undefined,
  picture: Survey,
  motion: Motion,
  theme: Theme,
  rules: Rules,
): void {
  const walks = motion.style === 'highlight-walk';
  const { parts, stepCount } = partsOf(model, picture, walks);
  const hasNothingToPulse = motion.style === 'pulse-flow' && parts.every((part) => part.lines.length === 0);
  const style = hasNothingToPulse ? progressive : STYLES[motion.style];
  const stage = new Stage(motion, theme, rules);
  // The walk's last glow needs a turn in which to fade.
  const turn = motion.duration / (stepCount + (walks ? 1 : 0));
  for (const part of parts) style(stage, part, part.step * turn, (part.step + 1) * turn, motion);
  stage.insertCopies(root);
}
