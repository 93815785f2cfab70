// The engine sets an activity's branches side by side, however narrow their text. On a phone, the shared layout takes over.
import { drawScene, type Scene, type SceneNode } from '../../src/kit/scene/index.ts';
import {
  findAll,
  fontClass,
  hasClass,
  isElement,
  textContent,
  visibleText,
  walk,
  type DrawContext,
  type Room,
  type Drawing,
  type DrawingNode,
  type SvgElement,
  type Theme,
} from '../../src/plugin.ts';

/** In px: the disc of a start or an end. */
const DISC = 20;
/** A scene may be this many times as wide as its column, since its smallest text has 12 px. */
const SCENE_EXCESS = 1.2;
const DRAWN = /^(text|rect|path|line|polygon|polyline|circle|ellipse|image)$/;

const isText = ({ name }: SvgElement): boolean => name === 'text';

/** With code and bold in the scene's marks. */
function markedLabel(elements: SvgElement[]): string {
  const marked = (run: SvgElement): string => {
    const mark =
      fontClass(run.attrs['font-family']) === 'mono' ? '`' : /bold/.test(run.attrs['font-weight'] ?? '') ? '**' : '';
    return textContent(run).replace(/\S(.*\S)?/, (words) => mark + words + mark);
  };
  const lineOf = (text: SvgElement): string =>
    (text.children.some(isElement) ? text.children.filter(isElement) : [text]).map(marked).join('');
  const lines = elements.filter(isText).map(lineOf);
  return lines.join(lines.some((line) => /^\s*[-*•]/.test(line)) ? '\n' : ' ');
}

function nodeOf({ id, role, elements }: DrawingNode, theme: Theme): SceneNode {
  const { light } = theme;
  const { name, attrs } = elements[0]!;
  if (name === 'circle')
    return {
      id,
      role,
      label: '',
      shape: 'ellipse',
      isSlim: true,
      width: DISC,
      height: DISC,
      fill: light.line,
      stroke: light.line,
    };
  const own = (paint: string | undefined, usual: string) => (paint === usual ? undefined : paint);
  return {
    id,
    role,
    label: markedLabel(elements),
    isSlim: true,
    fontSize: theme.fontSize - 2,
    shape: name === 'polygon' ? 'hexagon' : 'rectangle',
    fill: own(attrs.fill, light.node),
    stroke: own(attrs.stroke, light['node-border']),
    textColor: own(elements.find(isText)?.attrs.fill, light.text),
  };
}

/** Gives nothing for a diagram with more than a scene would show: notes, lanes, partitions, forks, links or icons. */
export function activityScene({ svg, kind, title, model }: Drawing, theme: Theme): Scene | undefined {
  if (kind !== 'Activity diagram' || !model || model.groups) return undefined;
  const known = new Set([...model.nodes, ...model.edges].flatMap(({ elements }) => elements));
  let hasMore = false;
  walk(svg, (element) => {
    hasMore ||= DRAWN.test(element.name) && !known.has(element);
    return !hasClass(element, 'title');
  });
  const isPlain = ({ label, role, elements: [body, ...rest] }: DrawingNode): boolean =>
    body!.name === 'circle'
      ? role !== undefined && !rest.some(({ name }) => name === 'line')
      : label !== '' && rest.every(isText);
  const hasMarks = /`|\*\*/.test(visibleText(svg)) || findAll(svg, ({ name }) => name === 'a').length > 0;
  if (hasMore || hasMarks || !model.nodes.every(isPlain)) return undefined;
  return {
    kind,
    title,
    layout: 'layered',
    direction: 'TB',
    nodes: model.nodes.map((node) => nodeOf(node, theme)),
    edges: model.edges.map(({ from, to, label, elements }) => {
      const { stroke, 'stroke-dasharray': dashes } = elements[0]?.attrs ?? {};
      return {
        from,
        to,
        label,
        stroke: stroke === theme.light.line ? undefined : stroke,
        dash: dashes ? 'dashed' : undefined,
      };
    }),
  };
}

export const drawActivity = (scene: Scene, { column, width }: Room, context: DrawContext): Promise<Drawing> =>
  drawScene(scene, {
    ...context,
    room: { column: Math.min(column, Math.floor(width / SCENE_EXCESS)), mayTurn: false },
    warn() {},
  });
