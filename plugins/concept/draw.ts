import {
  DiagramError,
  assertFitsInMemory,
  assertWithinLimit,
  suggest,
  type DrawContext,
  type Drawing,
} from '../../src/plugin.ts';
import { USUAL_ROOM } from '../../src/kit/layout.ts';
import { bar } from './bar.ts';
import { convergence, progression, stack } from './cards.ts';
import { comparison } from './comparison.ts';
import { cycle } from './cycle.ts';
import { donut } from './donut.ts';
import { fail, fieldsOf, pairOf, partsOf, TYPES, type Field } from './parse.ts';
import { quadrant } from './quadrant.ts';
import { Sheet } from './sheet.ts';
import { timeline } from './timeline.ts';
import { venn } from './venn.ts';

interface Type {
  kind: string;
  draw(sheet: Sheet, fields: Field[]): void;
  example: string;
  /** `unless-pair`: the title may be left out, as every item has a colon. */
  title: 'always' | 'never' | 'unless-pair';
}

const BY_NAME: Record<(typeof TYPES)[number], Type> = {
  comparison: { kind: 'Comparison', draw: comparison, title: 'never', example: 'Before | After | Slow:Fast' },
  progression: { kind: 'Progression', draw: progression, title: 'always', example: 'Title | First;Detail | Second' },
  cycle: { kind: 'Cycle', draw: cycle, title: 'always', example: 'Title | Plan | Do | Check' },
  timeline: { kind: 'Timeline', draw: timeline, title: 'always', example: 'Title | 2021;First | 2023;Second;Detail' },
  stack: { kind: 'Layer diagram', draw: stack, title: 'always', example: 'Title | Top;Detail | Bottom' },
  convergence: { kind: 'Convergence diagram', draw: convergence, title: 'never', example: 'Centre | One | Two' },
  venn: { kind: 'Venn diagram', draw: venn, title: 'always', example: 'Title | A | B | A & B:Both' },
  quadrant: {
    kind: 'Quadrant chart',
    draw: quadrant,
    title: 'unless-pair',
    example: 'Title | x:Low;High | y:Low;High | Item:0.2;0.9',
  },
  bar: { kind: 'Bar chart', draw: bar, title: 'unless-pair', example: 'Title | One: 4 | Two: 11.5' },
  donut: { kind: 'Donut chart', draw: donut, title: 'unless-pair', example: 'Title | One: 4 | Two: 11.5' },
};

/** The types whose parts no edge joins, though their order says something. */
const ORDERED = new Set(['progression', 'stack', 'timeline', 'bar', 'donut']);

function isItem(field: Field): boolean {
  const [name, value] = pairOf(field, 'last');
  return value !== undefined && (/^[xy]$/i.test(name.raw) || /^[-−]?\p{Sc}?[\d.,; ]+\S{0,3}$/u.test(value.raw));
}

export function draw(source: string, context: DrawContext): Drawing {
  assertFitsInMemory(source, /[|｜;；\n]/, 500, context.limits);
  const [first, ...fields] = fieldsOf(source);
  if (!first)
    throw new DiagramError({
      message: 'The diagram has no type.',
      hint: `Start with one of: ${TYPES.join(', ')}.`,
      line: 1,
    });
  const name = TYPES.find((one) => one === first.raw.toLowerCase());
  if (!name) fail(first, `There is no type "${first.raw}".`, suggest(first.raw, TYPES));
  assertWithinLimit('nodes', context.limits, source.split(/[|;\n]\s*/).length, 'items', 'Split it');
  const bare = fields.find((field) => partsOf(field).length === 0);
  if (bare) fail(bare, 'This field has no text.', 'Fill it in, or remove it.');
  const type = BY_NAME[name];
  const hasTitle = type.title === 'always' || (type.title === 'unless-pair' && fields[0] && !isItem(fields[0]));
  const title = hasTitle ? fields.shift() : undefined;
  if (fields.length < (type.title === 'never' || name === 'venn' || name === 'cycle' ? 2 : 1))
    fail(first, `This ${name} has too few fields to draw.`, `Write it as: ${name} | ${type.example}`);
  if (!title && (name === 'bar' || name === 'donut')) {
    const { raw, line, column } = fields[0]!;
    context.warn({
      line,
      column,
      message: `"${raw}" was read as a value, so the chart has no title.`,
      hint: 'Put a title before it. If it is the title, write its colon as \\:.',
    });
  }
  const drawAt = (width: number): Drawing => {
    const sheet = new Sheet(context, width);
    type.draw(sheet, fields);
    return sheet.finish(type.kind, title, ORDERED.has(name));
  };
  return {
    ...drawAt((context.room ?? USUAL_ROOM).column),
    *narrower({ width, column }) {
      for (const share of [1, 0.85]) yield drawAt((Math.min(width, column * 1.2) - 16) * share);
    },
  };
}
