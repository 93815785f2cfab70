import {
  boxAround,
  centreOf,
  drawText,
  h,
  plainLabel,
  suggest,
  unionOf,
  wrapText,
  type Box,
  type DrawContext,
  type Drawing,
  type DrawingModel,
  type FillStyle,
  type Hue,
  type Point,
  type SvgElement,
  type TextBlock,
} from '../../src/plugin.ts';
import { drawLine } from '../../src/scene/index.ts';
import { isRule, layOut, PAD, type Placed } from './layout.ts';
import { isContainer, parse, type Item, type Link } from './parse.ts';
import { route } from './route.ts';
import { fail, type Token } from './tokens.ts';

/** Each item, as the items that hold it and then itself. */
const pathsIn = (item: Item): Item[][] => [
  [item],
  ...item.children.flatMap(pathsIn).map((path) => [item].concat(path)),
];
const flatten = (placed: Placed): Placed[] => [placed, ...placed.children.flatMap(flatten)];

function find(end: Token, paths: Item[][]): Item[] {
  const isId = end.kind === 'word' && end.text.startsWith('#');
  const found = paths.filter((path) => path.at(-1)![isId ? 'id' : 'label'] === end.text);
  const names = paths.flatMap((path) => [path.at(-1)!.id ?? '', path.at(-1)!.label]).filter(Boolean);
  if (found.length === 0) fail(end, `There is no shape "${end.text}".`, suggest(end.text, names));
  if (found.length > 1)
    fail(end, `${found.length} shapes are called "${end.text}".`, 'Give one an #id of its own, and point to that.');
  return found[0]!;
}

class Painter {
  readonly fillStyles = new Map<SvgElement, FillStyle>();
  readonly context: DrawContext;

  constructor(context: DrawContext) {
    this.context = context;
  }

  colors({ color }: Item): { strong: string; soft: string } | undefined {
    const { hues } = this.context.theme;
    if (!color) return undefined;
    return Object.hasOwn(hues, color.toLowerCase()) ? hues[color.toLowerCase() as Hue] : { strong: color, soft: color };
  }

  line(item: Item, points: Point[]): SvgElement[] {
    const color = this.colors(item)?.strong ?? this.context.theme.light.line;
    return drawLine(points, { color, dash: 'solid' }, 1.5, item.kind === 'line' ? 'none' : 'open', true);
  }

  shape(placed: Placed): SvgElement[] {
    const { item, text, x, y, width, height, children } = placed;
    const { light, series } = this.context.theme;
    const [cx, cy] = centreOf(placed);
    const colors = this.colors(item);
    const write = (left: number, top: number, anchor: string, fill = light.text): SvgElement[] =>
      [drawText(text, left, top, { fill, 'text-anchor': anchor })].filter((one) => one !== undefined);
    if (item.kind === 'text' || isContainer(item)) return write(x, y, 'start', colors?.strong);
    if (isRule(item)) {
      const points: Point[] =
        (item.height ?? 0) > width
          ? [
              [cx, y],
              [cx, y + height],
            ]
          : [
              [x, cy],
              [x + width, cy],
            ];
      return [...this.line(item, points), ...write(cx, cy - text.height - 4, 'middle')];
    }
    const fill = item.fill ?? (children.length > 0 ? 'none' : 'hachure');
    const paint = {
      fill: fill === 'none' ? 'none' : (colors ?? series[0]!).soft,
      stroke: colors?.strong ?? light.line,
      'stroke-width': 1.5,
    };
    const shape =
      item.kind === 'box'
        ? h('rect', { x, y, width, height, rx: 4, ...paint })
        : h('ellipse', { cx, cy, rx: width / 2, ry: height / 2, ...paint });
    if (fill !== 'none') this.fillStyles.set(shape, fill);
    return [
      shape,
      ...(children.length > 0 ? write(x + PAD, y + PAD, 'start') : write(cx, cy - text.height / 2, 'middle')),
    ];
  }
}

/** A label stands beside the longest leg of its arrow, on the side where it covers least. */
function labelBox(way: Point[], { width, height }: TextBlock, obstacles: readonly Box[]): Box {
  const legs = way.slice(1).map((point, i) => boxAround([way[i]!, point]));
  const boxes = legs
    .toSorted((a, b) => b.width + b.height - a.width - a.height)
    .flatMap((leg) => {
      const [x, y] = centreOf(leg);
      const corners: Point[] =
        leg.width > leg.height
          ? [
              [x - width / 2, y - height - 3],
              [x - width / 2, y + 3],
            ]
          : [
              [x + 8, y - height / 2],
              [x - width - 8, y - height / 2],
            ];
      return corners.map(([left, top]) => ({ x: left, y: top, width, height }));
    });
  const isFree = (a: Box): boolean =>
    !obstacles.some((b) => a.x < b.x + b.width && b.x < a.x + width && a.y < b.y + b.height && b.y < a.y + height);
  return boxes.find(isFree) ?? boxes[0]!;
}

export function draw(source: string, context: DrawContext): Drawing {
  const { root, links } = parse(source, context);
  const paths = pathsIn(root);
  const leastGaps = new Map<Item, number>();
  const resolve = ({ from, to, item }: Link): { ends: Item[]; item: Item; text: TextBlock } => {
    const [start, end] = [find(from, paths), find(to, paths)];
    const text = wrapText(item.label, { size: item.size ?? 15 }, 120, context.measure);
    const holder = start.findLast((one) => end.includes(one))!;
    const needed = Math.max(40, holder.kind === 'row' ? text.width + 20 : text.height + 20);
    leastGaps.set(holder, Math.max(leastGaps.get(holder) ?? 0, needed));
    return { ends: [start.at(-1)!, end.at(-1)!], item, text };
  };
  const arrows = links.map(resolve);
  const all = flatten(layOut(root, leastGaps, context));

  const painter = new Painter(context);
  const model: Required<Omit<DrawingModel, 'order' | 'isArranged'>> = { nodes: [], edges: [], groups: [] };
  const ids = new Map<Item, string>();
  const used = new Set<string>();
  const paint = (placed: Placed, group?: string): SvgElement => {
    const { item } = placed;
    const base = item.id ?? (plainLabel(item.label) || item.kind);
    let id = base;
    for (let count = 2; used.has(id); count++) id = `${base} ${count}`;
    used.add(id);
    ids.set(item, id);
    const elements = painter.shape(placed);
    const isGroup = isContainer(item) ? Boolean(item.id || item.label) : item.children.length > 0;
    const part = { id, label: plainLabel(item.label), elements, group, line: item.line, column: item.column };
    if (isGroup) model.groups.push(part);
    else if (!isContainer(item)) model.nodes.push(part);
    return h(
      'g',
      { opacity: item.opacity },
      elements,
      placed.children.map((child) => paint(child, isGroup ? id : group)),
    );
  };
  const drawn = [paint(all[0]!)];
  const bounds: Box[] = [all[0]!];
  const obstacles: Box[] = all.filter(({ children }) => children.length === 0);
  const pairs = new Set<string>();
  for (const { ends, item, text } of arrows) {
    const [from, to] = ends.map((end) => all.find((placed) => placed.item === end)!) as [Placed, Placed];
    const way = route(from, to, all[0]!, obstacles, 20);
    const pair = ends
      .map((end) => ids.get(end))
      .toSorted()
      .join('\n');
    const middle = centreOf(boxAround(way.length === 2 ? way : way.slice(1, 3)));
    // A mark on the way makes the next arrow between the same shapes take another.
    if (!pairs.has(pair)) obstacles.push({ x: middle[0] - 0.5, y: middle[1] - 0.5, width: 1, height: 1 });
    pairs.add(pair);
    const elements = painter.line(item, way);
    bounds.push(boxAround(way));
    if (text.height > 0) {
      const box = labelBox(way, text, obstacles);
      elements.push(
        drawText(text, centreOf(box)[0], box.y, { fill: context.theme.light.muted, 'text-anchor': 'middle' })!,
      );
      for (const list of [bounds, obstacles]) list.push(box);
    }
    drawn.push(h('g', { opacity: item.opacity }, elements));
    const [start, end] = ends.map((one) => ids.get(one)!) as [string, string];
    model.edges.push({
      from: start,
      to: end,
      label: plainLabel(item.label),
      elements,
      directed: item.kind !== 'line',
      line: item.line,
    });
  }
  const { x, y, width, height } = unionOf(bounds);
  const viewBox = [x - 8, y - 8, width + 16, height + 16].map(Math.round).join(' ');
  return {
    kind: 'Wireframe',
    svg: h('svg', { viewBox }, drawn),
    model,
    ...(context.isSketch && { sketch: { fillStyles: painter.fillStyles } }),
  };
}
