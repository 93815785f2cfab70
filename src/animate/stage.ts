// Writes keyframes as CSS rules, and adds the copies of shapes that glow or draw themselves.
import type { Motion } from '../contract/motion.ts';
import { writePaints } from '../finish/color/paint-rules.ts';
import { contentName, type Rules } from '../finish/rules.ts';
import { scaleOf } from '../svg/geometry.ts';
import type { Shape } from '../svg/survey.ts';
import { addClass, round, walk, type SvgElement } from '../svg/tree.ts';
import { rgbOf } from '../theme/color.ts';
import { WHEN_MOVING } from '../theme/stylesheet.ts';
import type { Theme } from '../theme/types.ts';

/** Seconds from the start, and the declarations at that time. */
export type Keyframe = readonly [time: number, style: string];
export type Strength = readonly [time: number, strength: number];

const GLOW_WIDTH = 9;
const GEOMETRY = /^(d|points|[cr]?[xy][12]?|r|width|height|transform|clip-path)$/;

export class Stage {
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
    // Rounded down, so that a frame which falls on a keyframe has reached it.
    const percentAt = (time: number): number => Math.floor(1e4 * Math.min(1, Math.max(0, time / cycle)) + 1e-6) / 100;
    const stops = new Map(all.map(([time, style]) => [percentAt(time), style]));
    const body = [...stops].map(([percent, style]) => `${percent}%{${style}}`).join('');
    const timing = `${cycle}s linear ${loop || 'infinite'}`;
    const name = contentName(body + timing + still);
    this.#rules.addUnder(
      WHEN_MOVING,
      `@keyframes ${name}{${body}}.inkfence .${name}{${still}animation:${name} ${timing}}`,
    );
    for (const element of elements) addClass(element, name);
  }

  fade(elements: readonly SvgElement[], strengths: readonly Strength[]): void {
    this.play(
      elements,
      strengths.map(([time, strength]) => [time, `opacity:${strength}`]),
    );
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
    const width = String(round(GLOW_WIDTH / scaleOf(shape.matrix)));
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
