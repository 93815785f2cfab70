import {
  choiceOption,
  flagOption,
  loadIcons,
  assertWithinLimit,
  type Chart,
  type DrawContext,
  type Drawing,
  type Stack,
} from '../../src/plugin.ts';
import { drawFittedScene, type Direction } from '../../src/kit/scene/index.ts';
import { readSystem } from './detect.ts';
import { viewsOf, type View } from './fold.ts';
import { withoutImplied } from './reduce.ts';
import type { System } from './system.ts';
import { trim } from './trim.ts';

/** Past this many edges for each node, a picture is too dense to read. */
const DENSE = 1.75;

function drawView({ nodes, edges: all }: View, { kind, isDense }: System, context: DrawContext): Promise<Drawing> {
  const mayReduce = isDense && choiceOption(context.options, 'edges', ['auto', 'all']) !== 'all';
  const edges = mayReduce && all.length > Math.max(15, nodes.length * DENSE) ? withoutImplied(all) : all;
  const hidden = all.length - edges.length;
  const zones = [...new Set(nodes.flatMap(({ group }) => group ?? []))];
  return drawFittedScene(
    {
      kind,
      direction: choiceOption(context.options, 'direction', ['lr', 'tb', 'rl', 'bt'])?.toUpperCase() as
        Direction | undefined,
      nodes: nodes.map((node) => ({ ...node, group: node.group && `zone ${node.group}` })),
      edges,
      groups: zones.map((label) => ({ id: `zone ${label}`, label })),
      legend:
        hidden > 0
          ? [{ label: `${hidden} edges that follow from these are not drawn`, icon: 'info', hue: 'gray' }]
          : [],
    },
    context,
  );
}

export async function draw(source: string, context: DrawContext): Promise<Drawing | Stack> {
  const system = trim(await readSystem(source, context, await loadIcons(context)), context);
  assertWithinLimit('nodes', context.limits, system.parts.length, 'parts', 'Choose some with include=');
  const views = viewsOf(system, flagOption(context.options, 'drill') ?? true);
  const charts: Chart[] = [];
  for (const view of views) {
    const links = [...view.opens].map(([node, to]) => ({ node, to }));
    charts.push({ id: view.id, title: view.title, drawing: await drawView(view, system, context), links });
  }
  return charts.length === 1 ? charts[0]!.drawing! : { charts };
}
