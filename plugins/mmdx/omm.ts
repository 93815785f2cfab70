import { toString } from 'mdast-util-to-string';
import {
  chartIds,
  DiagramError,
  assertWithinLimit,
  type Chart,
  type DrawContext,
  type Stack,
} from '../../src/plugin.ts';
import { blocksIn, paragraphsOf } from './prose.ts';

const titleOf = (name: string): string =>
  name
    .replace(/\.omm$/i, '')
    .replace(/[-_]+/g, ' ')
    .replace(/^./, (letter) => letter.toUpperCase()) || 'Overview';

/** A number that only orders the top folders is no part of an address. */
const withoutNumber = (name: string): string => name.replace(/^\d+ /, '');

function readFolder(folder: string, id: string, depth: number, context: DrawContext): Chart[] {
  const { files, limits } = context;
  assertWithinLimit('depth', limits, depth, 'levels of folders', 'Flatten them');
  const entries = files.list(folder).filter(({ name }) => !name.startsWith('.'));
  const [description, diagram] = ['description.md', 'diagram.mmd'].map((wanted) => {
    const entry = entries.find(({ name, kind }) => kind === 'file' && name.toLowerCase() === wanted);
    return entry && files.resolve(entry.name, folder);
  });
  const idOf = chartIds();
  idOf(id);
  const inner = entries
    .filter(({ kind }) => kind === 'folder')
    .map(({ name }) => ({
      name,
      charts: readFolder(
        files.resolve(name, folder),
        depth === 0 && name !== id ? idOf(withoutNumber(name)) : `${id}/${name}`,
        depth + 1,
        context,
      ),
    }))
    .filter(({ charts }) => charts.length > 0);
  if (!description && !diagram && inner.length === 0) return [];

  const blocks = description ? blocksIn(files.read(description), limits) : [];
  const heading = blocks[0]?.type === 'heading' ? toString(blocks.shift()) : undefined;
  const chart: Chart = {
    id,
    title: heading || titleOf(folder.split('/').at(-1)!),
    notes: blocks.flatMap(paragraphsOf),
    file: diagram ?? description,
    fence: diagram ? { lang: 'mermaid', source: files.read(diagram), file: diagram, line: 0 } : undefined,
    links: inner.map(({ name, charts }) => ({ node: name, to: charts[0]!.id, isOptional: true })),
  };
  return [chart, ...inner.flatMap(({ charts }) => charts)];
}

export function readOmm(folder: string, context: DrawContext): Stack {
  const charts = readFolder(folder, 'overview', 0, context);
  if (!charts.some(({ fence }) => fence))
    throw new DiagramError({
      message: `There is no diagram.mmd in "${folder}" or under it.`,
      hint: 'Give the folder a diagram.mmd and a description.md.',
    });
  // A top folder that only holds one other has nothing to show.
  const [{ fence, notes, links }] = charts as [Chart];
  return { charts: !fence && notes!.length === 0 && links.length === 1 ? charts.slice(1) : charts };
}
