// Gradients, patterns and markers have no one place, so they are painted as if on the page.
import { SHAPES } from '../../svg/outline.ts';
import { referencedId } from '../../svg/sanitize.ts';
import { walk, type SvgElement } from '../../svg/tree.ts';
import { keyOf, toOklch } from '../../theme/color.ts';
import type { Rules } from '../rules.ts';
import type { Backdrop } from './backdrop.ts';
import { writePaints, type Paints } from './paint-rules.ts';
import type { Color, Paint, Painter } from './paint.ts';
import type { ReadColor } from './read-color.ts';

export const PAINTED = ['fill', 'stroke'] as const;

const keyOfPaint = ({ light, dark }: Paint): string => `${keyOf(light)} ${keyOf(dark)}`;

export class Definitions {
  readonly #root: SvgElement;
  readonly #painter: Painter;
  readonly #read: ReadColor;
  readonly #rules: Rules;
  readonly #page: Backdrop;
  /** Unpainted copies, by id. */
  readonly #markers = new Map<string, SvgElement>();
  readonly #copyIds = new Map<string, string>();

  constructor(root: SvgElement, painter: Painter, read: ReadColor, rules: Rules, page: Backdrop) {
    [this.#root, this.#painter, this.#read, this.#rules, this.#page] = [root, painter, read, rules, page];
    walk(root, (definition) => {
      if (definition.name === 'stop') {
        const color = read(definition, 'stop-color');
        writePaints(definition, { 'stop-color': color && painter.area(color) }, rules);
      }
      if (definition.name !== 'marker' && definition.name !== 'pattern') return true;
      if (definition.name === 'marker') this.#markers.set(definition.attrs.id!, structuredClone(definition));
      this.#paint(definition);
      return false;
    });
  }

  #paint(definition: SvgElement, line?: { color: Color; paint: Paint }): void {
    walk(definition, (element) => {
      if (!SHAPES.has(element.name)) return;
      const paints: Paints = {};
      for (const property of PAINTED) {
        const color = this.#read(element, property);
        if (color?.isReference) continue;
        const isArea = color && (definition.name === 'pattern' || (property === 'fill' && toOklch(color.rgb).l > 0.85));
        if (color && line && keyOf(color.rgb) === keyOf(line.color.rgb)) paints[property] = line.paint;
        else paints[property] = color && (isArea ? this.#painter.area(color) : this.#painter.line(color, this.#page));
      }
      delete element.attrs.opacity;
      writePaints(element, paints, this.#rules);
    });
  }

  /** Gives a line copies of its markers in its own paint, where that is not the paint they have on the page. */
  matchMarkers({ attrs }: SvgElement, color: Color, paint: Paint): void {
    for (const key of ['marker-start', 'marker-mid', 'marker-end']) {
      const marker = attrs[key] && this.#markers.get(referencedId(attrs[key]) ?? '');
      if (!marker) continue;
      const isSame = keyOfPaint(paint) === keyOfPaint(this.#painter.line(color, this.#page));
      if (isSame && toOklch(color.rgb).l <= 0.85) continue;
      const name = `${marker.attrs.id} ${keyOf(color.rgb)} ${keyOfPaint(paint)}`;
      if (!this.#copyIds.has(name)) {
        const copy = structuredClone(marker);
        copy.attrs.id += `-${this.#copyIds.size}`;
        this.#paint(copy, { color, paint });
        this.#root.children.push(copy);
        this.#copyIds.set(name, copy.attrs.id!);
      }
      attrs[key] = `url(#${this.#copyIds.get(name)})`;
    }
  }
}
