import type { DrawContext } from '../../contract/language.ts';
import { drawText, wrapText, type TextBlock } from '../../text/block.ts';
import { h, type Attributes, type SvgElement } from '../../svg/tree.ts';
import type { Size } from './types.ts';

const HEIGHT = 20;

export type Badge = Size & { block: TextBlock };

export function measureBadge(text: string, measure: DrawContext['measure']): Badge {
  const block = wrapText(text.replace(/\\n|\n/g, ' '), { size: 12, bold: true }, Infinity, measure);
  return { block, width: Math.max(HEIGHT, block.width + 8), height: HEIGHT };
}

export function drawBadge({ block, ...size }: Badge, x: number, y: number, paint: Attributes, ink: string): SvgElement {
  return h(
    'g',
    {},
    h('rect', { x, y, ...size, rx: HEIGHT / 2, ...paint }),
    drawText(block, x + size.width / 2, y + (HEIGHT - block.height) / 2, { fill: ink, 'text-anchor': 'middle' }),
  );
}
