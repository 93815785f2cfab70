import { h, type Box, type DrawContext, type Point, type SvgElement } from '../../src/plugin.ts';
import { clipped, pathOf } from '../../src/kit/whiteboard/all.ts';
import type { Props } from './records.ts';

/** For each colour name: its ink, its pale fill, and its sticky note or highlighter. */
const COLORS: Record<string, readonly [string, string, string]> = {
  black: ['#212529', '#e9ecef', '#ffe999'],
  grey: ['#868e96', '#eceef1', '#ced4da'],
  'light-violet': ['#cc5de8', '#f8ebfc', '#eebefa'],
  violet: ['#9c36b5', '#f1ddf6', '#e0a3f0'],
  blue: ['#4263eb', '#dde3fb', '#a9bbff'],
  'light-blue': ['#339af0', '#deeefc', '#a5d8ff'],
  yellow: ['#f59f00', '#fdf0d5', '#ffdf8e'],
  orange: ['#e8590c', '#fbe3d4', '#ffc078'],
  green: ['#099268', '#d5ede4', '#8fdcb6'],
  'light-green': ['#40c057', '#def4e1', '#b2f2bb'],
  'light-red': ['#ff6b6b', '#ffe3e3', '#ffc2c2'],
  red: ['#e03131', '#f9dada', '#ffa0a0'],
  white: ['#ffffff', '#f8f9fa', '#f1f3f5'],
};
export const COLOR_NAMES = Object.keys(COLORS);

const SIZES = {
  s: { stroke: 2, text: 18, label: 18, arrow: 18 },
  m: { stroke: 3.5, text: 24, label: 22, arrow: 20 },
  l: { stroke: 5, text: 36, label: 26, arrow: 24 },
  xl: { stroke: 10, text: 44, label: 32, arrow: 28 },
};
const HATCH_GAP = 9;
const MAX_HATCHES = 500;

export const sizeOf = ({ size, scale }: Props, use: keyof typeof SIZES.m): number =>
  (Object.hasOwn(SIZES, size) ? SIZES[size as 'm'] : SIZES.m)[use] * scale;

export function colorsOf(name: string, { theme }: DrawContext): Record<'ink' | 'pale' | 'bright', string> {
  const known = COLOR_NAMES.includes(name) ? name : 'black';
  const [ink, pale, bright] = COLORS[known]!;
  return { ink: known === 'black' ? theme.light.text : ink, pale, bright };
}

export function strokeOf(d: string, props: Props, context: DrawContext): SvgElement[] {
  if (props.dash === 'none') return [];
  const width = sizeOf(props, 'stroke');
  const dashes =
    props.dash === 'dashed' ? `${width * 2} ${width * 2.6}` : props.dash === 'dotted' && `0.1 ${width * 2}`;
  const { ink } = colorsOf(props.color, context);
  return [h('path', { d, fill: 'none', stroke: ink, 'stroke-width': width, 'stroke-dasharray': dashes })];
}

export function fillOf(id: string, d: string, box: Box, props: Props, context: DrawContext): SvgElement[] {
  const { ink, pale, bright } = colorsOf(props.color, context);
  const area = (fill: string): SvgElement => h('path', { d, class: 'shading', fill, stroke: 'none' });
  if (props.fill === 'none') return [];
  if (props.fill === 'solid') return [area(pale)];
  if (props.fill === 'fill' || props.fill === 'lined-fill') return [area(ink)];
  const paper = area(context.theme.light.background);
  if (props.fill !== 'pattern') return [paper];
  const { x, y, width, height } = box;
  const gap = Math.max(HATCH_GAP * props.scale, (width + height) / MAX_HATCHES);
  const lines = Array.from({ length: Math.floor((width + height) / gap) }, (_, i): Point[] => {
    const along = (i + 1) * gap;
    return [
      [x + Math.max(0, along - height), y + Math.min(along, height)],
      [x + Math.min(along, width), y + Math.max(0, along - width)],
    ];
  });
  const stroke = props.color === 'black' ? COLORS.grey![2] : bright;
  const hatching = { d: lines.map((line) => pathOf(line)).join(''), fill: 'none', stroke, 'stroke-width': 1.5 };
  return [paper, clipped(id, d, [h('path', { class: 'shading', ...hatching })])];
}
