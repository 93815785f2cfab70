import type { Drawing, DrawingItem } from '../../contract/drawing.ts';
import type { DrawContext } from '../../contract/language.ts';
import { DiagramError } from '../../errors/diagnostics.ts';
import { assertWithinLimit } from '../../errors/limits.ts';
import { loadIcons } from '../icons/load.ts';
import { legsOf } from '../../svg/geometry.ts';
import { unmarked, wrapMarked } from '../../svg/marked-text.ts';
import { drawText } from '../../svg/text-block.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import { arrange } from './arrange.ts';
import { drawEdge, linesOfEdges, measureTag } from './connectors.ts';
import { drawGroup, measureTitle } from './groups.ts';
import { strayIds } from './ids.ts';
import { edgeLooks } from './kinds.ts';
import { drawLegend } from './legend.ts';
import { edgeModel, groupModel, nodeModel, wholeModel } from './model.ts';
import { drawNode, measureNode, type Painter } from './nodes.ts';
import { withNotes } from './notes.ts';
import { isBanded, type Layout, type Scene, type SceneGroup, type Space } from './types.ts';

const COLUMN = 680;
export const MARGIN = 10;

function depthsOf(groups: readonly SceneGroup[]): Map<string, number> {
  const parents = new Map(groups.map(({ id, group }) => [id, group]));
  const depthOf = (id: string | undefined): number => (id === undefined ? -1 : 1 + depthOf(parents.get(id)));
  return new Map(groups.map(({ id }) => [id, depthOf(id)]));
}

/** Puts the title above the picture and the legend below, all centred. */
function framed(
  scene: Scene,
  layout: Layout,
  body: SvgElement[],
  legend: ReturnType<typeof drawLegend>,
  { theme, measure }: Painter,
): SvgElement {
  const title = wrapMarked(scene.title ?? '', { size: 16, bold: true }, Math.max(340, layout.width), measure);
  const width = Math.max(layout.width, title.width, legend.width);
  const above = title.height && title.height + 16;
  const below = legend.height && legend.height + 16;
  legend.element.attrs.transform = `translate(${Math.round((layout.width - legend.width) / 2)} ${Math.round(layout.height + 16)})`;
  const viewBox = [
    (layout.width - width) / 2 - MARGIN,
    -above - MARGIN,
    width + 2 * MARGIN,
    above + layout.height + below + 2 * MARGIN,
  ];
  return h(
    'svg',
    { viewBox: viewBox.map(Math.round).join(' ') },
    drawText(title, layout.width / 2, -above, { fill: theme.light.text, 'text-anchor': 'middle' }),
    body,
    legend.height > 0 && legend.element,
  );
}

/** Checks a scene, and loads what it is drawn with. */
export async function painterFor(scene: Scene, context: DrawContext): Promise<Painter> {
  const { theme, measure, limits } = context;
  const { groups = [] } = scene;
  assertWithinLimit('nodes', limits, scene.nodes.length + groups.length, 'nodes', 'Split it');
  assertWithinLimit('edges', limits, scene.edges.length, 'edges', 'Split it');
  const strays = strayIds(scene);
  if (strays.length > 0) throw new DiagramError(...strays);
  assertWithinLimit('depth', limits, Math.max(0, ...depthsOf(groups).values()), 'levels of zones', 'Flatten it');
  return { theme, measure, icons: await loadIcons(context) };
}

/** Lays a scene out and draws it. An unknown id is an error, and an unknown icon a warning. */
export async function drawScene(scene: Scene, context: DrawContext): Promise<Drawing> {
  return paintScene(scene, await painterFor(scene, context), context).drawing;
}

export function paintScene(
  scene: Scene,
  painter: Painter,
  context: DrawContext,
  space: Space = { column: Math.min(COLUMN, context.reflowWidth ?? COLUMN) },
): { drawing: Drawing; layout: Layout } {
  const { groups = [] } = scene;
  const depths = depthsOf(groups);
  const withKnownIcon = <Part extends SceneGroup>(part: Part): Part => {
    const { icon, line, column } = part;
    if (!icon || painter.icons.has(icon)) return part;
    context.warn({
      ruleId: 'icon/unknown',
      message: `There is no icon "${icon}".`,
      hint: painter.icons.suggest(icon),
      line,
      column,
    });
    return { ...part, icon: undefined };
  };

  const whole = withNotes(scene);
  const cards = whole.nodes.map((node) => measureNode(withKnownIcon(node), painter));
  const zones = groups.map(withKnownIcon);
  const tags = whole.edges.map((edge) => measureTag(edge, painter));
  const sizes = {
    nodes: new Map(cards.map(({ node, size }) => [node.id, size])),
    titles: new Map(zones.map((group) => [group.id, measureTitle(group, isBanded(scene.layout), painter)])),
    labels: tags.map((tag) => tag?.size),
    isCompact: painter.isCompact,
  };
  const layout = arrange(whole, sizes, space);
  if (layout.isFallback)
    context.warn({
      message: `The ${scene.layout} layout cannot keep these zones whole, so the diagram is drawn in layers.`,
      hint: 'List the nodes of each zone next to each other, or place them with rows.',
    });

  const drawn = new Map(cards.map((card) => [card.node.id, drawNode(card, layout.nodes.get(card.node.id)!, painter)]));
  const kinds = edgeLooks(scene, painter.theme);
  const lines = linesOfEdges(whole, layout, (id) => drawn.get(id)?.outlines);
  const connectors = whole.edges.map((edge, i) =>
    drawEdge(edge, lines[i]!, kinds.get(edge.kind!), [tags[i], layout.edges[i]!.label], painter),
  );
  const nodes = scene.nodes.map((node) => nodeModel(node, [drawn.get(node.id)!.element]));
  const edges = scene.edges.map((edge, i) => edgeModel(edge, connectors[i]!));
  const notes = whole.nodes.slice(nodes.length).map(({ id, label, noteOn }, i): DrawingItem => {
    const owner = nodes.find((node) => node.id === noteOn)!;
    const elements = [...connectors[edges.length + i]!, drawn.get(id)!.element];
    return { kind: 'note', label: unmarked(label), facts: { on: owner.label }, elements, line: owner.line };
  });

  const pieces = lines.flatMap(legsOf);
  const areas = zones
    .toSorted((a, b) => depths.get(a.id)! - depths.get(b.id)!)
    .map((zone) => {
      const { area, title } = drawGroup(zone, layout.groups.get(zone.id)!, depths.get(zone.id)!, pieces, painter);
      return groupModel(zone, [area, title]);
    });

  const under = [...areas, ...edges].map(({ elements }) => elements[0]!);
  const over = [...areas, ...edges].flatMap(({ elements }) => elements.slice(1));
  const body = [...under, ...over, ...[...notes, ...nodes].flatMap(({ elements }) => elements)];
  const svg = framed(
    scene,
    layout,
    body,
    drawLegend(scene, kinds, Math.max(Math.min(520, space.column), layout.width), painter),
    painter,
  );
  const title = scene.title && unmarked(scene.title);
  const model = { ...wholeModel(scene), nodes, edges, groups: areas, items: notes };
  return { drawing: { svg, kind: scene.kind, title, model }, layout };
}
