import type { Drawing, DrawingEdge, DrawingGroup, DrawingNode } from '../../contract/drawing.ts';
import type { DrawContext } from '../../contract/language.ts';
import { DiagramError } from '../../errors/diagnostics.ts';
import { assertWithinLimit } from '../../errors/limits.ts';
import { loadIcons } from '../icons/load.ts';
import { legsOf, type Point } from '../../svg/geometry.ts';
import { drawText, plainLabel, wrapText } from '../../svg/text-block.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import { arrange } from './arrange.ts';
import { diamondIds } from './diamonds.ts';
import { cornersOnly, drawLine, reach, straightened } from './edges.ts';
import { drawGroup, measureTitle } from './groups.ts';
import { strayIds } from './ids.ts';
import { edgeLooks } from './kinds.ts';
import { drawLegend } from './legend.ts';
import { drawNode, measureNode, type Painter } from './nodes.ts';
import type { Layout, Scene, SceneGroup } from './types.ts';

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
  const title = wrapText(scene.title ?? '', { size: 16, bold: true }, Math.max(360, layout.width), measure);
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
  column = Math.min(COLUMN, context.reflowWidth ?? COLUMN),
): { drawing: Drawing; layout: Layout } {
  const { theme, measure, wrapping = 1 } = painter;
  const { groups = [], layout: kind = 'zones' } = scene;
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

  const cards = scene.nodes.map((node) => measureNode(withKnownIcon(node), painter));
  const zones = groups.map(withKnownIcon);
  const titles = new Map(zones.map((group) => [group.id, measureTitle(group, kind !== 'zones', painter)]));
  const labels = scene.edges.map(({ label }) =>
    label?.trim() ? wrapText(label, { size: 12 }, 110 * wrapping, measure, { keepWords: wrapping < 1 }) : undefined,
  );
  const patches = labels.map(
    (block) => block && { width: Math.ceil(block.width + 8), height: Math.ceil(block.height + 2) },
  );
  const sizes = { nodes: new Map(cards.map(({ node, size }) => [node.id, size])), titles, labels: patches };
  const layout = arrange(scene, sizes, column);

  const drawn = new Map(cards.map((card) => [card.node.id, drawNode(card, layout.nodes.get(card.node.id)!, painter)]));
  const nodes = scene.nodes.map(({ id, label, detail, shape, group, step, line, column }): DrawingNode => ({
    id,
    label: plainLabel([label, detail].filter(Boolean).join(' ')),
    elements: [drawn.get(id)!.element],
    role: shape === 'diamond' ? 'decision' : undefined,
    group,
    step,
    line,
    column,
  }));

  const kinds = edgeLooks(scene, theme);
  const ends = layout.edges.flatMap(({ points }) => [points[0]!, points.at(-1)!]);
  const diamonds = diamondIds(scene);
  const sideToSlideOn = (id: string) => (diamonds.has(id) ? undefined : layout.nodes.get(id));
  const lines = scene.edges.map(({ from, to }, i): Point[] => {
    const { points: routed, label } = layout.edges[i]!;
    const points = straightened(
      cornersOnly(routed),
      label ? [undefined, undefined] : [sideToSlideOn(from), sideToSlideOn(to)],
      ends,
    );
    return points
      .with(0, reach(points[0]!, points[1]!, drawn.get(from)?.outline))
      .with(-1, reach(points.at(-1)!, points.at(-2)!, drawn.get(to)?.outline));
  });
  const edges = scene.edges.map((edge, i): DrawingEdge => {
    const { from, to, step, line, column, arrowhead = 'arrow' } = edge;
    const usual = kinds.get(edge.kind!) ?? { color: theme.light.line, dash: 'solid' };
    const look = { color: edge.stroke ?? usual.color, dash: edge.dash ?? usual.dash };
    const elements = [
      h('g', {}, drawLine(lines[i]!, look, edge.width ?? theme.lineWidth * 0.9, arrowhead, theme.radius > 0)),
    ];
    const [block, patch, [x, y] = [0, 0]] = [labels[i], patches[i], layout.edges[i]!.label];
    if (block && patch) {
      const gap = h('rect', {
        x: x - patch.width / 2,
        y: y - patch.height / 2,
        ...patch,
        fill: theme.light.background,
      });
      elements.push(
        h('g', {}, gap, drawText(block, x, y - block.height / 2, { fill: theme.light.muted, 'text-anchor': 'middle' })),
      );
    }
    return { from, to, label: plainLabel(edge.label), directed: arrowhead !== 'none', elements, step, line, column };
  });

  const pieces = lines.flatMap(legsOf);
  const areas = zones
    .toSorted((a, b) => depths.get(a.id)! - depths.get(b.id)!)
    .map((zone): DrawingGroup => {
      const { area, title } = drawGroup(zone, layout.groups.get(zone.id)!, depths.get(zone.id)!, pieces, painter);
      return {
        id: zone.id,
        label: plainLabel(zone.label),
        group: zone.group,
        elements: [area, title],
        line: zone.line,
        column: zone.column,
      };
    });

  const under = [...areas, ...edges].map(({ elements }) => elements[0]!);
  const over = [...areas, ...edges].flatMap(({ elements }) => elements.slice(1));
  const body = [...under, ...over, ...nodes.flatMap(({ elements }) => elements)];
  const svg = framed(
    scene,
    layout,
    body,
    drawLegend(scene, kinds, Math.max(Math.min(400, column), layout.width), painter),
    painter,
  );
  const title = scene.title && plainLabel(scene.title);
  return { drawing: { svg, kind: scene.kind, title, model: { nodes, edges, groups: areas } }, layout };
}
