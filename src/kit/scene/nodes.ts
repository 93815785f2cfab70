import type { DrawContext } from '../../contract/language.ts';
import type { Icons } from '../icons/load.ts';
import type { Box } from '../../svg/geometry.ts';
import type { MeasureText, TextStyle } from '../../svg/measure.ts';
import { drawText, wrapText, type TextBlock } from '../../svg/text-block.ts';
import { h, type SvgElement } from '../../svg/tree.ts';
import type { Theme } from '../../theme/types.ts';
import { contentBox, drawShape, sizeAround } from './shapes.ts';
import type { NodeLook, SceneNode, Size } from './types.ts';

const ICON = { size: 20, gap: 9 };
const BADGE_RADIUS = 10;
/** A name such as `customer_lifetime_value` is hard to read and to search for once it is cut. */
const WIDEST_WHOLE_NAME = 280;

export interface Painter extends Pick<DrawContext, 'theme' | 'measure'> {
  icons: Icons;
  /** Times the usual width of a line of text. Default: 1. */
  wrapping?: number;
}

/** A node with its text set. */
export interface Card {
  node: SceneNode;
  label: TextBlock;
  detail: TextBlock;
  /** The room that its icon takes. */
  indent: number;
  size: Size;
}

/** Wraps at `usual`, or at the width of the longest name that is kept whole. */
function wrapAroundNames(text: string, style: TextStyle, usual: number, measure: MeasureText): TextBlock {
  const widths = (text.replaceAll('\\n', ' ').match(/[\w.]{16,}/g) ?? []).map((name) => measure(name, style));
  return wrapText(text, style, Math.max(usual, ...widths.filter((width) => width <= WIDEST_WHOLE_NAME)), measure);
}

export function measureNode(node: SceneNode, { theme, measure, wrapping = 1 }: Painter): Card {
  const { shape = 'rectangle' } = node;
  // Long text gets wider lines, so that it makes a card and not a tower.
  const widthFor = (text: string): number =>
    (shape === 'diamond' ? 88 : 124 * wrapping) + Math.min(110, Math.max(0, measure(text, { size: 14 }) - 200) / 4);
  const label = wrapAroundNames(node.label, { size: theme.fontSize, bold: true }, widthFor(node.label), measure);
  const detail = wrapAroundNames(
    node.detail ?? '',
    { size: theme.fontSize - 2 },
    Math.max(label.width, widthFor(node.detail ?? '') + 16),
    measure,
  );
  const indent = [node, ...(node.states ?? [])].some(({ icon }) => icon) ? ICON.size + ICON.gap : 0;
  const content = { width: indent + Math.max(label.width, detail.width), height: label.height + detail.height };
  return { node, label, detail, indent, size: sizeAround(shape, content) };
}

export function colorsOf({ hue }: NodeLook, { light, hues }: Theme): { fill: string; stroke: string; ink: string } {
  if (!hue) return { fill: light.node, stroke: light['node-border'], ink: light.accent };
  return { fill: hues[hue].soft, stroke: hues[hue].strong, ink: hues[hue].strong };
}

function drawBadge(
  text: string,
  { x, y }: Box,
  color: string,
  { theme, measure }: Painter,
): (SvgElement | undefined)[] {
  const block = wrapText(text, { size: 12, bold: true }, 100, measure);
  const width = Math.max(BADGE_RADIUS * 2, block.width + 8);
  const [left, top] = [x - 6, y - 8];
  return [
    h('rect', { x: left, y: top, width, height: BADGE_RADIUS * 2, rx: BADGE_RADIUS, fill: color }),
    drawText(block, left + width / 2, top + BADGE_RADIUS - block.height / 2, {
      fill: theme.light.background,
      'text-anchor': 'middle',
    }),
  ];
}

/** Gives the node, and its outline for edges to end on. */
export function drawNode(card: Card, box: Box, painter: Painter): { element: SvgElement; outline: SvgElement } {
  const { node, label, detail, indent, size } = card;
  const { theme, icons } = painter;
  const { shape = 'rectangle' } = node;
  const area = contentBox(shape, box);
  // Boxes that were stretched to a column keep their icons in line.
  const stretch = indent > 0 && shape === 'rectangle' ? box.width - size.width : 0;
  const left = area.x + (area.width - stretch - indent - Math.max(label.width, detail.width)) / 2;
  const middle = area.y + area.height / 2;
  const [x, anchor] = indent > 0 ? [left + indent, undefined] : [area.x + area.width / 2, 'middle'];
  const top = middle - (label.height + detail.height) / 2;

  const drawLook = (look: NodeLook & { steps?: string }): SvgElement => {
    const colors = colorsOf(look, theme);
    const paint = {
      fill: node.fill ?? colors.fill,
      stroke: node.stroke ?? (node.fill ? theme.light[shape === 'rectangle' ? 'node-border' : 'line'] : colors.stroke),
      'stroke-width': theme.lineWidth * 0.85,
      'stroke-dasharray': look.dashed ? '5 3' : undefined,
    };
    const ink = node.textColor ?? node.stroke ?? (node.fill ? theme.light.text : colors.ink);
    return h(
      'g',
      { 'data-steps': look.steps },
      drawShape(shape, box, theme.radius * 1.25, paint),
      look.icon
        ? icons.draw(look.icon, { x: left, y: middle - ICON.size / 2, size: ICON.size, color: ink })
        : undefined,
      drawText(label, x, top, { fill: node.textColor ?? theme.light.text, 'text-anchor': anchor }),
      drawText(detail, x, top + label.height, { fill: node.textColor ?? theme.light.muted, 'text-anchor': anchor }),
      node.badge ? drawBadge(node.badge, box, colors.ink, painter) : undefined,
    );
  };
  const looks = (node.states ?? [node]).map(drawLook);
  return {
    element: h(node.link ? 'a' : 'g', { href: node.link }, looks),
    outline: looks[0]!.children[0] as SvgElement,
  };
}
