// Mermaid's hooks are registered once and know nothing of the diagram at hand. They find it here, which is safe
// because Mermaid draws without yielding.
import {
  addClass,
  isElement,
  positionAt,
  walk,
  type DrawContext,
  type Icons,
  type Problem,
  type Room,
  type SvgElement,
} from '../../../src/plugin.ts';
import type { PlacedEdge } from '../../../src/kit/layout.ts';

/** How to make a layout narrower. */
export interface Squeeze extends Room {
  /** How tight the spacing and the wrapping are, from 1 to 3. */
  level: number;
  /** Whether parts may move to other rows. */
  rearranges: boolean;
}

/** Draws in the colour of the text around it. */
type Inset = (color: string) => SvgElement | undefined;

export interface Stage {
  /** Mermaid's name for the diagram type. */
  readonly type: string;
  readonly source: string;
  readonly context: DrawContext;
  /** The settings that the site and the author wrote. */
  readonly asked: Record<string, unknown>;
  readonly icons: Icons | undefined;
  readonly insets: Inset[];
  /** Elements of our own, to draw over Mermaid's. */
  readonly overlays: SvgElement[];
  /** Set when a narrower layout is asked for. */
  readonly squeeze: Squeeze | undefined;
  /** What a graph is laid out for. Unset when it keeps the layout of Mermaid's own engine. */
  readonly room: Pick<Room, 'column' | 'mayTurn'> | Room | undefined;
  /** By density, what Mermaid measured. All the drawings of one source share it. */
  readonly measured: unknown[];
  /** The edge labels of a graph, once the shared layout has placed it. */
  labels?: PlacedEdge[];
}

let current: Stage | undefined;

export const stage = (): Stage => current!;

export function onStage<T>(next: Stage, draw: () => T): T {
  current = next;
  try {
    return draw();
  } finally {
    current = undefined;
  }
}

/** A length that the site or the author set in one section of the configuration. */
export function askedLength(section: string, key: string): number | undefined {
  const length = Number((stage().asked[section] as Record<string, unknown> | undefined)?.[key] ?? NaN);
  return length >= 0 ? length : undefined;
}

const MARK = 'inset-';

/** An empty group for Mermaid to place. Our own drawing goes in later, since Mermaid admits too few elements. */
export function reserve(inset: Inset) {
  return { tag: 'g', attrs: { class: MARK + (stage().insets.push(inset) - 1) } } as const;
}

export function fillInsets(svg: SvgElement, { insets, context }: Stage): void {
  if (insets.length === 0) return;
  const colors = new Map<SvgElement | undefined, string>([[undefined, context.theme.light.text]]);
  walk(svg, (element, parent) => {
    const { color, fill, class: name } = element.attrs;
    const own = [color, fill].find((paint) => paint && !/^(none|currentColor|url)/.test(paint));
    colors.set(element, own ?? colors.get(parent)!);
    if (!name?.startsWith(MARK)) return;
    addClass(parent!, 'label');
    const drawn = insets[Number(name.slice(MARK.length))]?.(colors.get(element)!);
    if (drawn) element.children = [drawn];
  });
  walk(svg, (element) => void (element.name === 'text' && keepOuterSpaces(element)));
}

/** Text beside an icon starts or ends with a space, which SVG would drop. */
function keepOuterSpaces(element: SvgElement): void {
  const [first] = element.children;
  if (typeof first === 'string' && 'x' in element.attrs) element.children[0] = first.replace(/^ /, '\u00a0');
  const last = element.children.at(-1);
  if (typeof last === 'string' && 'x' in element.attrs) element.children.splice(-1, 1, last.replace(/ $/, '\u00a0'));
  element.children.filter(isElement).forEach(keepOuterSpaces);
}

/** Warns at the first of `quoted` that the source holds. */
export function warnAt(problem: Problem, ...quoted: string[]): void {
  const { source, context } = stage();
  const offset = quoted.map((text) => source.indexOf(text)).find((found) => found >= 0);
  context.warn({ ...problem, ...positionAt(source, offset ?? 0) });
}
