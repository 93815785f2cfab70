import {
  addClass,
  classesOf,
  findAll,
  hasClass,
  isElement,
  walk,
  type DrawContext,
  type SvgElement,
  type SvgNode,
  type Theme,
} from '../../src/plugin.ts';
import { fixedColorsOf } from './colors.ts';
import type { Rendered } from './engine.ts';
import { fitLabelPatches } from './graph/label-patches.ts';
import { FLOWCHARTS } from './kinds.ts';
import { linkGroups } from './types/flowchart-links.ts';
import { spaceTickLabels } from './types/gantt-ticks.ts';
import { TITLE_SIZE } from './geometry.ts';
import { listParticipantLinks } from './types/sequence-menus.ts';
import { arrangeSankeyLabels } from './types/sankey-labels.ts';
import { restoreValues } from './types/treemap.ts';

/** What Mermaid has no variable for, by the class of the element. */
type Rules = Record<string, (element: SvgElement, context: DrawContext) => void>;

const partsOf = (element: SvgElement): SvgElement[] =>
  element.children.filter(isElement).flatMap((child) => (child.name === 'a' ? partsOf(child) : child));

const rectsOf = (element: SvgElement) => partsOf(element).filter((child) => child.name === 'rect');

function roundCorners(shape: SvgElement, { radius }: Theme): void {
  if (shape.name === 'rect' && !Number(shape.attrs.rx)) {
    shape.attrs.rx = String(radius);
    delete shape.attrs.ry;
  }
}

function hairline(element: SvgElement): void {
  element.attrs['stroke-width'] = '1';
}

function heading(text: SvgElement): void {
  if (Number(text.attrs['font-size']) > TITLE_SIZE * 1.5) text.attrs['font-size'] = String(TITLE_SIZE);
}

/** Mermaid lets lifelines run through messages, and edges through the titles of subgraphs. */
const uncrossed = (text: SvgElement): void => addClass(text, 'uncrossed');

const SHARED_RULES: Rules = {
  messageText: uncrossed,
  loopText: uncrossed,
  sectionTitle: uncrossed,
  'cluster-label': uncrossed,
  'c4-boundary-label': uncrossed,
  'c4-boundary-type': uncrossed,
  'c4-boundary-descr': uncrossed,
  node(node, { theme }) {
    // Where a box has further rectangles or stripes inside, their corners would poke out.
    const [shape, ...rest] = partsOf(node).filter(({ name }) => name !== 'text' && name !== 'title');
    if (!shape || !rest.every((part) => hasClass(part, 'divider') || hasClass(part, 'label'))) return;
    // Mermaid's rounded box, `A(text)`, stays rounder than a plain one.
    if (Number(shape.attrs.rx) === theme.radius) shape.attrs.rx = shape.attrs.ry = String(theme.radius * 2);
    else roundCorners(shape, theme);
  },
  cluster(cluster, { theme }) {
    const [frame, ...rest] = rectsOf(cluster);
    if (frame && rest.length === 0) roundCorners(frame, theme);
  },
  edgeLabel(label) {
    for (const backing of rectsOf(label)) {
      if (backing.attrs.stroke) backing.attrs.stroke = 'none';
      delete backing.attrs['stroke-width'];
    }
  },
  divider: hairline,
};

const RULES_BY_TYPE: Record<string, Rules> = {
  sequence: {
    note: (note, { theme }) => roundCorners(note, theme),
    'actor-line': hairline,
    box(box, { theme }) {
      for (const frame of rectsOf(box)) {
        roundCorners(frame, theme);
        if (frame.attrs.stroke === theme.light['node-border']) frame.attrs.stroke = theme.light['group-border'];
      }
    },
    loopLine(line) {
      hairline(line);
      line.attrs['stroke-dasharray'] = '4 3';
    },
    messageLine1(line) {
      line.attrs['stroke-dasharray'] = '5 4';
    },
  },
  zenuml: {
    // The frame is a filled rectangle, with a smaller one in the page's colour over it.
    'zenuml-frame-outline'({ attrs }) {
      Object.assign(attrs, { stroke: attrs.fill, 'stroke-width': '2', fill: 'none' });
    },
  },
  c4: {
    // The rim of a database or a queue is part of its outline, as in a flowchart, and so takes the same paint.
    'c4-shape'(shape) {
      const [body, rim] = partsOf(shape);
      if (body?.name !== 'path' || rim?.name !== 'path' || rim.attrs.fill !== 'none') return;
      // There and back, so that it takes nothing from the fill.
      const [, start, arc, sweep] = /^M(\S+?)A(\S+ 0 0),([01]) /.exec(rim.attrs.d!) ?? [];
      if (!start) return;
      body.attrs.d += `${rim.attrs.d}A${arc},${1 - Number(sweep)} ${start}Z`;
      shape.children = shape.children.filter((child) => child !== rim);
    },
    'label-container'({ attrs }, { theme }) {
      if (attrs['stroke-width'] === '2') attrs['stroke-width'] = String(theme.lineWidth);
    },
    'c4-relation'(relation) {
      const [line, ...rest] = partsOf(relation);
      for (const head of rest) if (hasClass(head, 'marker') && line?.attrs.stroke) head.attrs.fill = line.attrs.stroke;
    },
  },
  mindmap: {
    edge({ attrs }, { theme }) {
      attrs['stroke-width'] = String(Math.max(theme.lineWidth, Number(attrs['stroke-width']) / 3));
    },
  },
  gantt: {
    grid: (axis, { measure }) => spaceTickLabels(axis, measure),
    // At Mermaid's opacity, our pale bands would not tell the sections apart.
    section({ name, attrs }, { theme }) {
      if (name === 'rect' && attrs.fill === theme.light.group) attrs.opacity = '0.7';
    },
    'exclude-range'({ attrs }) {
      attrs['fill-opacity'] = '0.45';
    },
  },
  venn: {
    label({ name, attrs }, { theme }) {
      if (name === 'text' && attrs.fill === '#000000') attrs.fill = theme.light.text;
    },
  },
  architecture: {
    'architecture-service'(service, { theme }) {
      const [tile] = findAll(service, ({ name }) => name === 'rect');
      if (tile) roundCorners(tile, theme);
    },
  },
  timeline: { 'timeline-title': heading },
  journey: {
    'task-line'({ attrs }, { theme }) {
      if (attrs.stroke === theme.light.text) attrs.stroke = theme.light['group-border'];
    },
    activity(arrow, { theme }) {
      for (const { name, attrs } of partsOf(arrow)) {
        if (name === 'line') Object.assign(attrs, { stroke: theme.light.line, 'stroke-width': '2' });
        else attrs.fill = theme.light.line;
      }
    },
  },
  sankey: {
    // Multiplied with a dark page, a flow would vanish.
    link({ attrs }) {
      if (attrs.style === 'mix-blend-mode:multiply') delete attrs.style;
    },
    // Labels lie on the flows, so these stay pale.
    links(links) {
      links.attrs['stroke-opacity'] = '0.28';
      // A thin one would be taken for a line, and made strong enough to strike its label through.
      for (const flow of findAll(links, ({ name }) => name === 'path')) addClass(flow, 'shading');
    },
    // A bar stays square, to meet its flows.
    node() {},
  },
  xychart: {
    // A line is lost against bars as strong as itself.
    plot(plot, { theme }) {
      if (!partsOf(plot).some((series) => series.attrs.class?.startsWith('line-plot'))) return;
      for (const { attrs } of findAll(plot, ({ name }) => name === 'rect')) {
        const color = theme.series.find(({ strong }) => strong === attrs.fill);
        if (color) Object.assign(attrs, { fill: color.soft, stroke: color.strong, 'stroke-width': '1' });
      }
    },
  },
};

/** Mermaid paints the bands of a Gantt chart's sections over its grid, which they would hide. */
function lowerBands(svg: SvgElement): void {
  const holdsBands = (node: SvgNode): boolean =>
    isElement(node) && rectsOf(node).some((rect) => hasClass(rect, 'section'));
  svg.children = [...svg.children.filter(holdsBands), ...svg.children.filter((node) => !holdsBands(node))];
}

const BACKDROPS = ['background', 'wardley-background', 'zenuml-frame-background'];
const PAINTS = ['fill', 'stroke', 'stop-color'];

/** Brings Mermaid's drawing in line with the look that all languages share. */
export function restyle(svg: SvgElement, rendered: Rendered, context: DrawContext): void {
  const { type, themed } = rendered;
  const { theme } = context;
  const rules = new Map(Object.entries({ ...SHARED_RULES, ...RULES_BY_TYPE[type] }));
  const fixedColors = themed ? fixedColorsOf(type, theme) : undefined;

  function isUnwanted(node: SvgNode): boolean {
    if (!isElement(node)) return false;
    // A line for today would be wrong the day after the build.
    if (type === 'gantt') return hasClass(node, 'today');
    if (node.name !== 'rect' || !BACKDROPS.some((name) => hasClass(node, name))) return false;
    return type === 'zenuml' || rendered.isDark || node.attrs.fill === theme.light.background;
  }

  walk(svg, (element) => {
    // An icon of ours has its own colours, which may happen to be those that Mermaid paints with.
    if (hasClass(element, 'own-colors')) return false;
    const { attrs } = element;
    if (attrs.filter === 'none') delete attrs.filter;
    if (element.children.some(isUnwanted)) element.children = element.children.filter((child) => !isUnwanted(child));
    for (const paint of fixedColors ? PAINTS : []) {
      const color = fixedColors!.get(attrs[paint]!);
      if (color) attrs[paint] = color;
    }
    for (const name of classesOf(element)) rules.get(name)?.(element, context);
    return true;
  });
  if (rendered.labels) fitLabelPatches(svg, rendered.labels, theme);
  if (type === 'sequence') listParticipantLinks(svg, rendered.parse.model, context);
  if (FLOWCHARTS.includes(type)) linkGroups(svg, rendered.parse.model);
  if (type === 'gantt') lowerBands(svg);
  if (type === 'sankey') arrangeSankeyLabels(svg, context);
  if (type === 'treemap') restoreValues(svg, rendered, context);
}
