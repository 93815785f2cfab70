import { toString } from 'mdast-util-to-string';
import { pathText, readData, validate, type Path } from '../../src/kit/data/index.ts';
import {
  DiagramError,
  assertWithinLimit,
  type Chart,
  type DrawContext,
  type Problem,
  type Stack,
} from '../../src/plugin.ts';
import { checkIds, unknownId } from '../../src/kit/scene/index.ts';
import { blocksIn, paragraphsOf } from './prose.ts';
import { schema } from './schema.ts';

const HEADER = /^<!--\s*mmdx\b([^]*?)-->/i;
const CHART = /^chart\s+(\S+)\s*(.*)$/i;
const UNDERSCORED_ID = /^#*\s*chart\s+(_\w+)(?!\S)/i;
const FORM = 'Write "## chart ID Title", and one fenced diagram under it. Around them, use a fence of four backticks.';

export function readMmdx(source: string, { limits, warn }: DrawContext): Stack {
  const charts: Chart[] = [];
  const problems: Problem[] = [];
  let header = '';
  // Markdown is slow to parse, so the headings are counted first.
  assertWithinLimit('nodes', limits, source.match(/^##? chart /gim)?.length ?? 0, 'charts', 'Split it');
  for (const node of blocksIn(source, limits)) {
    const { line, column, offset = 0 } = node.position!.start;
    const [, plainId, title] = (node.type === 'heading' && CHART.exec(toString(node))) || [];
    // Markdown would read an id such as __init__ as bold.
    const id = plainId && (UNDERSCORED_ID.exec(source.slice(offset, node.position!.end.offset))?.[1] ?? plainId);
    const settings = node.type === 'html' && !header ? HEADER.exec(node.value) : undefined;
    const chart = charts.at(-1);
    // Blanked up to its start, so that its positions are those of the source.
    if (settings)
      header = source.slice(0, offset + settings[0].length - settings[1]!.length - 3).replace(/./g, ' ') + settings[1];
    else if (id) charts.push({ id, title: title || id, notes: [], links: [], line, column });
    else if (node.type !== 'code' || !node.lang) {
      if (chart) chart.notes!.push(...paragraphsOf(node));
      else if (paragraphsOf(node).length > 0)
        warn({ message: 'Text before the first chart is not shown.', hint: 'Move it under a chart.', line });
    } else if (chart && !chart.fence)
      chart.fence = { lang: node.lang, meta: node.meta ?? undefined, source: node.value, line };
    else problems.push({ message: 'This diagram has no chart heading of its own.', hint: FORM, line, column });
  }
  assertWithinLimit('nodes', limits, charts.length, 'charts', 'Split it');
  if (charts.length === 0) throw new DiagramError({ message: 'There is no chart here.', hint: FORM, line: 1 });
  for (const { id, fence, notes, line } of charts)
    if (!fence && notes!.length === 0)
      problems.push({ message: `The chart "${id}" has no diagram.`, hint: FORM, line });

  const data = readData(header, limits);
  const { entry = charts[0]!.id, links = [] } = validate(schema, data, warn);
  const ids = charts.map(({ id }) => id);
  const chartOf = (id: string, path: Path): Chart | undefined => {
    const found = charts.find((chart) => chart.id === id);
    if (!found) problems.push({ ...unknownId(pathText(path), 'chart', id, ids), ...data.at(path) });
    return found;
  };
  const first = chartOf(entry, ['entry']);
  for (const [i, { from, ...link }] of links.entries()) {
    chartOf(from, ['links', i, 'from'])?.links.push({ ...link, ...data.at(['links', i, 'label']) });
    chartOf(link.to, ['links', i, 'to']);
  }
  problems.push(...checkIds(charts));
  if (problems.length > 0) throw new DiagramError(...problems);
  return { charts: [first!, ...charts.filter((chart) => chart !== first)] };
}
