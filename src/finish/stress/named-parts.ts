// Finds the parts of a picture that an author names, for `focus` and `tour`.
import type { DrawingModel } from '../../contract/drawing.ts';
import { suggest } from '../../errors/nearest.ts';
import { boxHolds, centreOf, unionOf } from '../../svg/geometry.ts';
import { contentsFinder, textOf, type Shape, type Survey } from '../../svg/survey.ts';
import { visibleText, type SvgElement } from '../../svg/tree.ts';
import { bodiesOf, isFilled, linesOf } from '../model/main-shapes.ts';

/** A node, a group, an edge, or a text that is none of these, such as a chart's label. */
export interface NamedPart {
  kind: 'node' | 'group' | 'edge' | 'text';
  id?: string;
  label: string;
  group?: string;
  ends?: string[];
  elements: SvgElement[];
}

/** Names match whatever their letter case, spacing and marks. */
export const plainName = (text: string): string =>
  text.toLowerCase().replace(/\\n|<br\s*\/?>|[\s_`-]|\p{ExtPict}|\ufe0f/gu, '');

/** A legend's swatch stands at most this many px before its text. */
const SWATCH_GAP = 14;
const MAX_SWATCH = 24;

/** Each text outside the model, with the box that it lies in, or with what its legend's swatch stands for. */
function looseTexts({ shapes, labels }: Survey, taken: ReadonlySet<SvgElement>): NamedPart[] {
  const free = shapes.filter((shape) => !taken.has(shape.element) && isFilled(shape));
  const texts = new Set(labels.map(({ text }) => text).filter((text) => !taken.has(text)));
  return [...texts].map((text) => {
    const lines = labels.filter((line) => line.text === text);
    const box = unionOf(lines.map((line) => line.box));
    const holder = free.findLast(
      (shape) =>
        shape.order < lines[0]!.order && shape.box.height < box.height * 4 && boxHolds(shape.box, centreOf(box)),
    );
    const swatch = free.find(
      (shape) => shape.box.width <= MAX_SWATCH && boxHolds(shape.box, [box.x - SWATCH_GAP, centreOf(box)[1]], 2),
    );
    const series = swatch ? free.filter(({ element }) => element.attrs.fill === swatch.element.attrs.fill) : [];
    const own = holder ? [holder] : series;
    return { kind: 'text', label: visibleText(text), elements: [...own.map(({ element }) => element), text] };
  });
}

export class NamedParts {
  readonly all: NamedPart[];
  #contentsOf: (elements: readonly SvgElement[]) => Survey;

  constructor({ nodes, edges, groups = [] }: DrawingModel, surveyed: Survey) {
    this.#contentsOf = contentsFinder(surveyed);
    const known: NamedPart[] = [
      ...nodes.map((node) => ({ ...node, kind: 'node' as const })),
      ...groups.map((group) => ({ ...group, kind: 'group' as const })),
      ...edges.map((edge) => ({ ...edge, kind: 'edge' as const, ends: [edge.from, edge.to] })),
    ];
    const { shapes, labels } = this.#contentsOf(known.flatMap(({ elements }) => elements));
    const taken = new Set([...shapes.map(({ element }) => element), ...labels.map(({ text }) => text)]);
    this.all = [...known, ...looseTexts(surveyed, taken)];
  }

  /** For after the picture's shapes were replaced. */
  useSurvey(surveyed: Survey): void {
    this.#contentsOf = contentsFinder(surveyed);
  }

  contentsOf({ elements }: NamedPart): Survey {
    return this.#contentsOf(elements);
  }

  /** The shapes to outline for a part. */
  outlinesOf(part: NamedPart): Shape[] {
    const contents = this.contentsOf(part);
    return part.kind === 'edge' ? linesOf(contents) : bodiesOf(contents);
  }

  /** By id, by label, by the first line of a label, or as one of a node's texts, whichever finds any first. */
  find(name: string): NamedPart[] {
    const wanted = plainName(name);
    const linesIn = (part: NamedPart): string[] => this.contentsOf(part).labels.map((line) => plainName(textOf(line)));
    const tests: ((part: NamedPart) => boolean)[] = [
      ({ id }) => id === name,
      ({ kind, label }) => kind !== 'edge' && kind !== 'text' && plainName(label) === wanted,
      ({ id }) => id !== undefined && plainName(id) === wanted,
      ({ label }) => plainName(label) === wanted,
      (part) => linesIn(part).some((_, i, lines) => lines.slice(0, i + 1).join('') === wanted),
      // A chart's label may carry its value.
      ({ kind, label }) => kind === 'text' && plainName(label.replace(/\s[[(]?[\d.,]+%?[\])]?$/, '')) === wanted,
    ];
    for (const test of wanted ? tests : []) {
      const found = this.all.filter(test);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The named parts, what their groups hold, the ends of their edges, and the edges between all these. */
  around(named: readonly NamedPart[]): Set<NamedPart> {
    const lit = new Set(named);
    for (const { kind, id } of lit)
      for (const member of kind === 'group' ? this.all : []) if (member.group === id) lit.add(member);
    const ids = new Set([...lit].map(({ id }) => id));
    for (const part of this.all) if (part.ends?.every((end) => ids.has(end))) lit.add(part);
    const ends = new Set(named.flatMap((part) => part.ends ?? []));
    for (const part of this.all) if (ends.has(part.id!)) lit.add(part);
    return lit;
  }

  hintFor(name: string): string {
    const names = this.all.flatMap(({ kind, id, label }) => (kind === 'edge' ? label : [label, id ?? '']));
    return suggest(name, [...new Set(names.filter(Boolean))].slice(0, 200));
  }
}
