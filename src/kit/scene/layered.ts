// Layers and nested zones, by ELK.
import type { ElkExtendedEdge, ElkNode, LayoutOptions } from 'elkjs';
import type { Box, Point } from '../../svg/geometry.ts';
import { cornerPorts, spreadBranches, type Corner } from './corners.ts';
import { runElk } from './elk.ts';
import { removeJogs } from './jogs.ts';
import { ancestry, flowOrder, ranksOf } from './ranks.ts';
import { shelve, type Shelf } from './shelf.ts';
import type { Direction, Layout, Scene, Size, Sizes } from './types.ts';

const ZONE_PADDING = 16;
const ENDS = { apart: 11, maxRoom: 160 };
const ELK_DIRECTIONS = { LR: 'RIGHT', RL: 'LEFT', TB: 'DOWN', BT: 'UP' };

function spacing({ rankSep, nodeSep, edges }: Scene, isDown: boolean): LayoutOptions {
  // A label takes a layer of its own, with this room on both sides of it.
  const usual = edges.some(({ label }) => label) ? 30 : isDown ? 36 : 40;
  return {
    'elk.spacing.nodeNode': String(nodeSep ?? 22),
    'elk.spacing.edgeNode': '14',
    'elk.spacing.edgeEdge': '11',
    'elk.spacing.edgeLabel': '3',
    'elk.spacing.nodeSelfLoop': '18',
    'elk.layered.spacing.nodeNodeBetweenLayers': String(rankSep ?? usual),
    'elk.layered.spacing.edgeNodeBetweenLayers': '18',
    'elk.layered.spacing.edgeEdgeBetweenLayers': '10',
    'elk.layered.nodePlacement.strategy': edges.length > 150 ? 'BRANDES_KOEPF' : 'NETWORK_SIMPLEX',
    'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
    'elk.layered.thoroughness': edges.length > 150 ? '1' : '4',
  };
}

/**
 * Which edges close a cycle, among nodes or among zones. They are turned for the layout, so that the flow starts where
 * the author starts and they run straight back instead of around everything.
 */
function turnedEdges({ nodes, edges, groups = [] }: Scene): boolean[] {
  const lineOf = ancestry({ nodes, groups });
  const lifted = edges.map((edge) => {
    const [from, to] = [lineOf(edge.from), lineOf(edge.to)];
    const depth = from.findIndex((id, i) => id !== to[i]);
    return depth < 0 || !to[depth] ? { from: edge.from, to: edge.from } : { from: from[depth]!, to: to[depth] };
  });
  const parts = [...new Set([...nodes, ...groups].flatMap(({ id }) => lineOf(id)))].map((id) => ({ id }));
  const turn = new Map(flowOrder({ nodes: parts, edges: lifted }).map((id, i) => [id, i]));
  return lifted.map(({ from, to }) => turn.get(from)! > turn.get(to)!);
}

/** Nodes of one layer that are nearly as wide as each other get one width. */
function evenWidths({ nodes, edges, groups = [] }: Scene, sizes: Sizes): Sizes['nodes'] {
  const ranks = ranksOf({ nodes: [...nodes, ...groups], edges });
  const keyOf = ({ id, group }: Scene['nodes'][number]): string => `${ranks.get(id)} ${group}`;
  const widest = new Map<string, number>();
  for (const node of nodes)
    widest.set(keyOf(node), Math.max(widest.get(keyOf(node)) ?? 0, sizes.nodes.get(node.id)!.width));
  return new Map(
    nodes.map((node) => {
      const [size, width] = [sizes.nodes.get(node.id)!, widest.get(keyOf(node))!];
      return [node.id, node.shape !== 'diamond' && width < size.width * 1.5 ? { ...size, width } : size];
    }),
  );
}

/** A node grows until the edges on one side of it have room for their arrowheads. */
function roomForEnds(
  { nodes, edges }: Scene,
  isTurned: boolean[],
  sizes: Sizes['nodes'],
  side: keyof Size,
): Sizes['nodes'] {
  const counts = new Map(nodes.map(({ id }) => [id, { in: 0, out: 0 }]));
  for (const [i, { from, to }] of edges.entries()) {
    const [source, target] = (isTurned[i] ? [to, from] : [from, to]).map((id) => counts.get(id));
    if (source) source.out++;
    if (target) target.in++;
  }
  return new Map(
    nodes.map(({ id, shape }) => {
      const [size, count] = [sizes.get(id)!, counts.get(id)!];
      const needed = Math.min(ENDS.maxRoom, (Math.max(count.in, count.out) + 1) * ENDS.apart);
      return [id, shape === 'diamond' ? size : { ...size, [side]: Math.max(size[side], needed) }];
    }),
  );
}

/** `sides` gives some zones more room at the left and the right. */
export function layered(
  scene: Scene,
  sizes: Sizes,
  direction: Direction,
  column: number,
  sides = new Map<string, number>(),
): Layout {
  const isDown = direction === 'TB' || direction === 'BT';
  const shared = spacing(scene, isDown);
  const groups = scene.groups ?? [];
  const isTurned = turnedEdges(scene);
  const nodeSizes = roomForEnds(
    scene,
    isTurned,
    isDown ? sizes.nodes : evenWidths(scene, sizes),
    isDown ? 'width' : 'height',
  );
  const joined = new Set(scene.edges.flatMap(({ from, to }) => [from, to]));
  const shelves = new Map<string, Shelf>();
  // Ids of our own, as ELK trips on some of the author's.
  const keys = new Map([...scene.nodes, ...groups].map(({ id }, i) => [id, `n${i}`]));

  const looped = new Set(scene.edges.filter(({ from, to }) => from === to).map(({ from }) => from));
  const corners = new Map(
    scene.nodes
      .filter(({ id, shape }) => shape === 'diamond' && !looped.has(id))
      .map(({ id }) => [id, new Set<Corner>()]),
  );
  const endAt = (id: string, corner: Corner): string => keys.get(id)! + (corners.get(id)?.add(corner) ? corner : '');

  function childrenOf(parent: string | undefined): ElkNode[] {
    const own = scene.nodes.filter(({ group }) => group === parent).map(({ id }) => id);
    const alone = own.filter((id) => !joined.has(id));
    const loose = alone.length > 2 ? alone : [];
    const children: ElkNode[] = own
      .filter((id) => !loose.includes(id))
      .map((id) => ({
        id: keys.get(id)!,
        ...nodeSizes.get(id)!,
        ...(corners.has(id) && cornerPorts(keys.get(id)!, corners.get(id)!, nodeSizes.get(id)!, direction)),
      }));
    if (loose.length > 0) {
      const id = `s${shelves.size}`;
      shelves.set(id, shelve(loose, sizes, joined.size === 0 ? column - 60 : column / 2));
      children.push({ id, width: shelves.get(id)!.width, height: shelves.get(id)!.height });
    }
    const zones = groups
      .filter(({ group }) => group === parent)
      .map(({ id }): ElkNode => {
        const title = sizes.titles.get(id)!;
        const [width, top] = [title.width + 2 * ZONE_PADDING, title.height + (title.height > 0 ? 22 : ZONE_PADDING)];
        const inner = childrenOf(id);
        const side = ZONE_PADDING + (sides.get(id) ?? 0);
        if (inner.length === 0) return { id: keys.get(id)!, width, height: top + 4 };
        const layoutOptions = {
          ...shared,
          'elk.padding': `[top=${top},left=${side},bottom=${ZONE_PADDING},right=${side}]`,
          'elk.nodeSize.constraints': 'MINIMUM_SIZE',
          // ELK reads a zone's least size as if the graph ran to the right.
          'elk.nodeSize.minimum': isDown ? `(0,${width})` : `(${width},0)`,
        };
        return { id: keys.get(id)!, children: inner, layoutOptions };
      });
    return [...children, ...zones];
  }

  const edges = scene.edges.map(({ from, to }, i): ElkExtendedEdge => {
    const size = sizes.labels[i];
    const [source, target] = isTurned[i]
      ? [endAt(to, 'backIn'), endAt(from, 'backOut')]
      : [endAt(from, 'out'), endAt(to, 'in')];
    const layoutOptions = {
      'elk.edgeLabels.inline': String(from !== to),
      // A label is read where its edge starts.
      'elk.layered.edgeLabels.centerLabelPlacementStrategy': isTurned[i] ? 'HEAD_LAYER' : 'TAIL_LAYER',
    };
    return {
      id: `e${i}`,
      sources: [source],
      targets: [target],
      layoutOptions: { 'elk.layered.priority.straightness': corners.has(to) && !isTurned[i] ? '5' : '0' },
      labels: size && [{ text: '-', ...size, layoutOptions }],
    };
  });
  const root = runElk({
    id: 'root',
    children: childrenOf(undefined),
    edges,
    layoutOptions: {
      ...shared,
      'elk.algorithm': 'layered',
      'elk.direction': ELK_DIRECTIONS[direction],
      'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
      'elk.padding': '[top=0,left=0,bottom=0,right=0]',
      'elk.json.shapeCoords': 'ROOT',
      'elk.json.edgeCoords': 'ROOT',
      ...(scene.startsEarly && { 'elk.layered.layering.strategy': 'LONGEST_PATH_SOURCE' }),
      ...(groups.length === 0 && { 'elk.layered.considerModelOrder.strategy': 'PREFER_EDGES' }),
    },
  });

  const boxes = new Map<string, Box>();
  const collect = ({ id, x = 0, y = 0, width = 0, height = 0, children = [] }: ElkNode): void => {
    boxes.set(id, { x, y, width, height });
    for (const [inner, box] of shelves.get(id)?.boxes ?? [])
      boxes.set(keys.get(inner)!, { ...box, x: x + box.x, y: y + box.y });
    children.forEach(collect);
  };
  collect(root);
  const layout: Layout = {
    width: root.width!,
    height: root.height!,
    nodes: new Map(scene.nodes.map(({ id }) => [id, boxes.get(keys.get(id)!)!])),
    groups: new Map(
      groups.map(({ id }) => [id, { ...boxes.get(keys.get(id)!)!, title: sizes.titles.get(id)!, titleAt: 'corner' }]),
    ),
    edges: root.edges!.map(({ sections = [], labels: [label] = [] }, i) => {
      const points = sections
        .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
        .map(({ x, y }): Point => [x, y]);
      return {
        points: isTurned[i] ? points.toReversed() : points,
        label: label && [label.x! + label.width! / 2, label.y! + label.height! / 2],
      };
    }),
  };
  spreadBranches(scene, sizes, layout);
  removeJogs(scene, sizes, layout);
  return layout;
}
