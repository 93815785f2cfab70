// A drill-down as one picture, each chart under the last: for a file, an image or a diff.
import type { Facts } from '../contract/drawing.ts';
import type { DiagramModel } from '../contract/model.ts';
import type { Picture } from '../finish/finish.ts';
import { numbersIn, type Box, type Point } from '../svg/geometry.ts';
import { measureText } from '../text/measure.ts';
import { unpack } from '../svg/packed.ts';
import { pack } from '../svg/serialize.ts';
import { drawText, wrapText } from '../text/block.ts';
import { h, round, type SvgElement } from '../svg/tree.ts';
import { sectionsText } from './sections.ts';
import { parentsOf, trailOf, type ChartPicture } from './chart-links.ts';

const GAP = 12;
const INK = { fill: 'currentColor', 'font-family': 'Arial,Helvetica,sans-serif', 'text-anchor': 'middle' };

/** A chart's model where its picture now lies, with ids that no other chart has. */
function moved(
  { model: json, svg, width }: Picture,
  left: number,
  top: number,
  prefix: string,
): Required<Pick<DiagramModel, 'nodes' | 'edges' | 'groups' | 'items' | 'facts' | 'style'>> {
  const model: DiagramModel = JSON.parse(json);
  const [x = 0, y = 0, shown = width] = numbersIn(svg.attrs.viewBox);
  const scale = width / shown;
  const point = ([px, py]: Point): Point => [round(left + (px - x) * scale), round(top + (py - y) * scale)];
  const boxOf = (box: Box | undefined): Box | undefined =>
    box && {
      x: point([box.x, box.y])[0],
      y: point([box.x, box.y])[1],
      width: box.width * scale,
      height: box.height * scale,
    };
  const place = <Part extends { id?: string; group?: string; box?: Box }>(part: Part): Part => ({
    ...part,
    id: part.id && prefix + part.id,
    group: part.group && prefix + part.group,
    box: boxOf(part.box),
  });
  const named = (facts: Facts = {}): Facts =>
    Object.fromEntries(Object.entries(facts).map(([name, value]) => [prefix + name, value]));
  return {
    facts: named(model.facts),
    style: named(model.style),
    items: (model.items ?? []).map(place),
    nodes: model.nodes.map(place),
    groups: model.groups.map(place),
    edges: model.edges.map((edge) => ({
      ...place(edge),
      from: prefix + edge.from,
      to: prefix + edge.to,
      route: edge.route?.map(point),
    })),
  };
}

export function stackSheet(charts: readonly ChartPicture[]): Picture {
  const pictures = charts.flatMap(({ picture }) => picture ?? []);
  const parents = parentsOf(charts);
  const width = Math.max(360, ...pictures.map((one) => one.width));
  const children: (SvgElement | undefined)[] = [];
  const model: ReturnType<typeof moved> = { nodes: [], edges: [], groups: [], items: [], facts: {}, style: {} };
  let height = 0;
  const write = (text: string, size: number, id?: string): void => {
    const block = wrapText(text, { size, bold: id !== undefined }, width - 2 * GAP, measureText);
    children.push(drawText(block, width / 2, height + GAP, { ...INK, id }));
    const box = { x: (width - block.width) / 2, y: height + GAP, width: block.width, height: block.height };
    model.items.push({ kind: id === undefined ? 'note' : 'chart', label: text, box });
    height += GAP + Math.ceil(block.height);
  };
  for (const [i, chart] of charts.entries()) {
    const { id, title, picture, notes = [] } = chart;
    write(
      trailOf(chart, parents)
        .map((one) => one.title)
        .join(' › '),
      15,
      id,
    );
    if (picture) {
      const [left, top] = [Math.round((width - picture.width) / 2), height + GAP];
      children.push(h('g', { transform: `translate(${left} ${top})` }, unpack(picture.svg)));
      const own = moved(picture, left, top, i === 0 ? '' : `${title}: `);
      for (const key of ['nodes', 'edges', 'groups', 'items'] as const) (model[key] as unknown[]).push(...own[key]);
      for (const key of ['facts', 'style'] as const) Object.assign(model[key], own[key]);
      height = top + picture.height;
    }
    for (const note of [...notes, ...sectionsText(chart.sections)]) write(note, 13);
    height += 2 * GAP;
  }
  const [first] = pictures;
  const {
    title = charts[0]!.title,
    description = '',
    backgrounds = { light: '#ffffff', dark: '#1b1c21' },
  } = first ?? {};
  const svg = h(
    'svg',
    { class: 'inkfence-sheet', viewBox: `0 0 ${width} ${height}`, width, height, role: 'group', 'aria-label': title },
    children,
  );
  const styles = [...pictures.flatMap((one) => one.styles), `.inkfence-sheet{color:light-dark(#1c2033,#e9ebf4)}`];
  return {
    svg: pack(svg),
    styles,
    title,
    description,
    text: pictures.map(({ text }) => text).join(' '),
    width,
    height,
    minWidth: width,
    hasIds: true,
    isTraceable: false,
    moves: pictures.some(({ moves }) => moves),
    links: [],
    misses: [],
    backgrounds,
    model: JSON.stringify({ ...model, order: 'flow' } satisfies DiagramModel),
  };
}
