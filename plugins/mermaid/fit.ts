// How each type of diagram becomes narrower.
import type { RenderContext } from '@mermaid-js/core';
import { MermaidError } from 'mermaid/slim';
import { layOutWithin, READABLE_TEXT, type GraphLayout, type LayoutGraph } from '../../src/kit/layout.ts';
import type { Room } from '../../src/plugin.ts';
import { stage, type Squeeze, type Stage } from './addons/stage.ts';
import { sectionOf, withConfig } from './types/adapter.ts';

type Values = Record<string, number | string | boolean>;
type Narrowing = (squeeze: Squeeze) => [section: string, values: Values];

/** By the squeeze's level. */
export const byLevel = <Value>({ level }: Squeeze, ...values: Value[]): Value =>
  values[Math.min(level, values.length) - 1]!;

/** Charts have room to spare, so they are drawn nearer to their own size than they must be. */
const chartWidth = (squeeze: Squeeze): number =>
  Math.floor(Math.min(squeeze.width, squeeze.column * 1.2) * byLevel(squeeze, 0.98, 0.88, 0.78));

/** Each number is a maximum, so an author's smaller one stays. */
const NARROWINGS: Record<string, Narrowing | undefined> = {
  swimlane: (squeeze) => [
    'flowchart',
    { wrappingWidth: byLevel(squeeze, 150, 116, 96), padding: byLevel(squeeze, 10, 8, 6) },
  ],
  architecture: (squeeze) => [
    'architecture',
    { padding: byLevel(squeeze, 20, 14), iconSize: byLevel(squeeze, 48, 40) },
  ],
  mindmap: (squeeze) => ['mindmap', { maxNodeWidth: byLevel(squeeze, 140, 100), padding: byLevel(squeeze, 8, 6) }],
  sequence: (squeeze) => [
    'sequence',
    {
      actorMargin: byLevel(squeeze, 16, 8, 6),
      width: byLevel(squeeze, 80, 56, 40),
      wrapPadding: byLevel(squeeze, 8, 6, 5),
      diagramMarginX: 2,
    },
  ],
  c4: (squeeze) => ['c4', { width: byLevel(squeeze, 176, 150, 132), c4ShapePadding: 12 }],
  gantt: (squeeze) => ['gantt', { useWidth: chartWidth(squeeze), rightPadding: 24 }],
  xychart: (squeeze) => ['xyChart', { width: chartWidth(squeeze), height: Math.max(300, chartWidth(squeeze) * 0.6) }],
  pie: () => ['pie', { legendPosition: 'bottom' }],
  quadrantChart: (squeeze) => ['quadrantChart', { chartWidth: chartWidth(squeeze), chartHeight: chartWidth(squeeze) }],
  sankey: (squeeze) => ['sankey', { width: Math.max(480, chartWidth(squeeze)) }],
  radar: (squeeze) => ['radar', { width: byLevel(squeeze, 300, 240), height: byLevel(squeeze, 300, 240) }],
  venn: (squeeze) => ['venn', { width: chartWidth(squeeze) }],
  treemap: (squeeze) => ['treemap', { nodeWidth: chartWidth(squeeze) / 10 }],
  journey: (squeeze) => ['journey', { width: byLevel(squeeze, 96, 76), taskMargin: byLevel(squeeze, 10, 6) }],
  kanban: (squeeze) => ['kanban', { sectionWidth: byLevel(squeeze, 160, 130) }],
  packet: (squeeze) => ['packet', { bitWidth: byLevel(squeeze, 26, 22) }],
  timeline: () => ['timeline', {}],
  gitGraph: () => ['gitGraph', {}],
};

export function withNarrowConfig(context: RenderContext): RenderContext {
  const { squeeze, type } = stage();
  if (!squeeze) return context;
  const [section, values] = NARROWINGS[type]!(squeeze);
  const given = sectionOf<Values>(context, section);
  const narrower = Object.entries(values).filter(([key, value]) => !(Number(given[key]) < Number(value)));
  return withConfig(context, section, Object.fromEntries(narrower));
}

/** Thrown from a layout that does not fit, to save drawing it. */
export class TooWide extends Error {
  /** Its width over that of the room. */
  readonly excess: number;

  constructor(excess: number) {
    super('Too wide');
    this.excess = excess;
  }
}

/** A room that is asked for again, with this share of its width or more, would give the same layout. */
const SAME_ROOM = 0.97;

/** Lays a graph out with the shared layout, leaving `margin` px on each side. Throws if a narrower layout does not fit. */
export function layOutInRoom(graph: LayoutGraph, room: NonNullable<Stage['room']>, margin: number): GraphLayout {
  const limit = 'width' in room ? room.width : Infinity;
  // The core knows of smaller text, and of margins, that the layout does not.
  const smallest = Math.min(graph.textSize.smallest, (READABLE_TEXT * limit) / room.column);
  const fitted = { width: Math.min(room.column, limit) - 2 * margin, mayTurn: room.mayTurn };
  const isRepeat = 'width' in room && !room.mustFit && smallest > graph.textSize.smallest * SAME_ROOM;
  const sized = { ...graph, textSize: { ...graph.textSize, smallest } };
  const layout = isRepeat ? undefined : layOutWithin(sized, fitted, limit - 2 * margin);
  if (!layout) throw new TooWide(Infinity);
  return layout;
}

/** Of the layouts that do not fit, the middle one is drawn, since it may still be better than the first. */
export function assertFits(width: number, squeeze: Squeeze): void {
  const isFallback = !squeeze.mustFit && squeeze.rearranges && squeeze.level === 2;
  if (width > squeeze.width && !isFallback) throw new TooWide(width / squeeze.width);
}

/** Measured on real diagrams: by about how many times each level can make one narrower, with no part moved. */
const GAINS = { graph: [1.15, 1.5], sequence: [1.3, 2, 3] };
/** And each level over the one before it. */
const GAIN_A_LEVEL = 1.25;

const GRAPHS = /^(swimlane|architecture|mindmap|c4$)/;

/** Each try costs a layout, so those that cannot gain enough are left out. */
function stepsFor(type: string, excess: number, { mayTurn, mustFit }: Room): Pick<Squeeze, 'level' | 'rearranges'>[] {
  const levels = [1, 2, 3].map((level) => ({ level, rearranges: true }));
  if (type === 'sequence')
    return levels.filter(({ level }) => excess < GAINS.sequence[level - 1]! || (level === 2 && !mustFit));
  const inPlace = GAINS.graph.findIndex((gain) => excess < gain) + 1;
  return GRAPHS.test(type) && inPlace > 0 && !mayTurn ? [{ level: inPlace, rearranges: false }, ...levels] : levels;
}

/** Gives the excess of a layout that was too wide to be worth drawing, and nothing for one past Mermaid's limits. */
function attempt<Rendered>(render: () => Rendered): Rendered | number | undefined {
  try {
    return render();
  } catch (error) {
    if (!(error instanceof MermaidError)) throw error;
    // A layout past Mermaid's limits is no reason to fail a diagram that has one.
    return error.cause instanceof TooWide ? error.cause.excess : undefined;
  }
}

export function* narrowerRenders<Rendered extends Pick<Stage, 'type' | 'labels'> & { width: number }>(
  first: Rendered,
  render: (how: Partial<Pick<Stage, 'room' | 'squeeze'>>) => Rendered,
  room: Room,
): Iterable<Rendered> {
  // A layout that may turn is not bound to the grid that the author of a C4 diagram chose.
  if (first.labels || (first.type === 'c4' && room.mayTurn)) {
    const fitted = attempt(() => render({ room }));
    if (typeof fitted === 'object') yield fitted;
  }
  if (first.labels || !NARROWINGS[first.type]) return;
  let excess = 0;
  for (const step of stepsFor(first.type, first.width / room.width, room)) {
    const isFallback = !room.mustFit && step.level === 2;
    if (excess > GAIN_A_LEVEL ** (4 - step.level) && !isFallback) continue;
    const tried = attempt(() => render({ squeeze: { ...room, ...step } }));
    if (tried === undefined) return;
    if (typeof tried === 'object') yield tried;
    excess = typeof tried === 'object' ? tried.width / room.width : step.rearranges ? tried : 0;
  }
}
