import { compactSequence } from '../../src/kit/internal.ts';
import {
  findAll,
  grown,
  hasClass,
  isElement,
  loadSvgTools,
  unionOf,
  visibleText,
  walk,
  type DrawContext,
  type Drawing,
  type SvgElement,
} from '../../src/plugin.ts';
import { activityScene, drawActivity } from './activity-scene.ts';
import { chooseBlock, noDiagram, type Block, type Line } from './blocks.ts';
import { assertSmallEnough } from './count.ts';
import { runPlantUml } from './engine.ts';
import { narrowings } from './fit.ts';
import { Includes } from './includes.ts';
import { restoreLinks } from './links.ts';
import { assertNoError, takeWarnings } from './messages.ts';
import { readModel } from './model.ts';
import { applyTheme, tidy } from './restyle.ts';
import { isHandwritten, pageBreakIn, rewrite, withDividers } from './rewrite.ts';
import { lifelinesOf } from './sequence-model.ts';
import { inkSprites } from './sprites.ts';
import { joinRuns } from './text.ts';

/** An activity that is at most this many times too wide is left to the engine, which wraps its text. */
const MAX_WRAPPING_GAIN = 1.2;

interface Drawn {
  svg: SvgElement;
  includes: Includes;
}

async function run(block: Block, body: Line[], context: DrawContext): Promise<Drawn> {
  const { type, line } = block;
  const end = { text: `@end${type}`, line: body.findLast(({ text }) => text.trim())?.line ?? line };
  const includes = new Includes([{ text: `@start${type}`, line }, ...body, end], context);
  const texts = includes.main.map(({ text }) => text);
  const svg = await runPlantUml(texts, includes, context);
  assertNoError(svg, block, includes);
  return { svg, includes };
}

async function runAllPages(block: Block, body: Line[], context: DrawContext): Promise<Drawn> {
  const drawn = await run(block, body, context);
  const pageBreak = pageBreakIn(body);
  if (!pageBreak) return drawn;
  if (lifelinesOf(drawn.svg).length > 0) return run(block, withDividers(body), context);
  context.warn({
    message: 'Only the first page is drawn.',
    hint: 'Give each page a fence of its own.',
    line: pageBreak.line,
  });
  return drawn;
}

const isData = ({ type }: Block): boolean => type === 'json' || type === 'yaml';

async function drawLines(block: Block, body: Line[], context: DrawContext): Promise<Drawing> {
  const { svg, includes } = await runAllPages(block, body, context);
  takeWarnings(svg, includes, context);
  tidy(svg);
  joinRuns(svg, context);

  const tools = await loadSvgTools();
  const { shapes, labels } = tools.survey(svg, context.measure);
  if (shapes.length + labels.length === 0) throw noDiagram('This diagram has nothing to draw.');
  // The engine's own frame is uneven, and has room for the warnings that were taken out.
  const { x, y, width, height } = grown(unionOf([...shapes, ...labels].map(({ box }) => box)), 4);
  svg.attrs.viewBox = `${x} ${y} ${width} ${height}`;

  const { kind, model, parts } = readModel(svg, block, includes.main, context, tools);
  applyTheme(svg, lifelinesOf(svg), context.theme);
  inkSprites(svg, context.theme);
  if (!isData(block)) restoreLinks(svg, body, model, context);
  // The engine names each lifeline in a tooltip.
  walk(svg, (element) => {
    element.children = element.children.filter((child) => !isElement(child) || child.name !== 'title');
  });
  const [title] = findAll(svg, (element) => hasClass(element, 'title')).map(visibleText);
  const drawing = { kind, svg, model, title, ...(isHandwritten(block.body) && { sketch: {} }) };
  return parts ? { ...drawing, narrower: compactSequence(drawing, parts, context) } : drawing;
}

export async function draw(source: string, context: DrawContext): Promise<Drawing> {
  const block = chooseBlock(source, context);
  assertSmallEnough(block.body, context.limits);
  const body = isData(block) ? block.body : rewrite(block.body, context.warn);
  const drawing = await drawLines(block, body, context);
  const width = Number(drawing.svg.attrs.viewBox!.split(' ')[2]);
  const scene = activityScene(drawing, context.theme);
  return {
    ...drawing,
    async *narrower(room) {
      yield* drawing.narrower?.(room) ?? [];
      if (scene && room.mustFit && width > room.width * MAX_WRAPPING_GAIN) yield drawActivity(scene, room, context);
      for (const lines of narrowings(body, drawing, width / room.width, room, context.measure)) {
        const other = await drawLines(block, lines, { ...context, warn() {} });
        // A setting can make the engine take the source for another kind of diagram.
        if (other.kind !== drawing.kind) continue;
        yield other;
        // A note with a list or a table keeps its width in the compact layout, unless the engine has wrapped it.
        yield* other.narrower?.(room) ?? [];
      }
    },
  };
}
