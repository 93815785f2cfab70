// What drawing programs put in their exports: <switch>, and labels in HTML.
import { findAll, h, isElement, walk, type DrawContext, type SvgElement, type SvgTools } from '../../src/plugin.ts';

const pixels = (value: string | undefined): number => Number.parseFloat(value ?? '') || 0;
const shareOf = (alignment = ''): number => (alignment.includes('center') ? 0.5 : /end|right/.test(alignment) ? 1 : 0);

/** The child that a browser in English would show. */
function isChosen({ attrs }: SvgElement): boolean {
  const { requiredExtensions = 'xhtml', systemLanguage = 'en' } = attrs;
  return requiredExtensions.endsWith('xhtml') && /(^|,)\s*en\b/.test(systemLanguage);
}

function asText(foreign: SvgElement, { theme, measure }: DrawContext, { setHtml }: SvgTools): SvgElement {
  const { x, y, width, height, transform } = foreign.attrs;
  const inside = findAll(foreign, (element) => element !== foreign);
  const flex = inside.find(({ attrs }) => attrs.display === 'flex')?.attrs;
  // draw.io makes the object as large as the picture, and places a flex box in it by padding and margin.
  const sizeOf = (side: string, own = ''): number =>
    pixels(
      new RegExp(`(?:^|[;\\s])${side}:\\s*([\\d.]+)px`).exec(flex?.style ?? '')?.[1] ?? (own.endsWith('%') ? '' : own),
    );
  const [boxWidth, boxHeight] = [sizeOf('width', width), sizeOf('height', height)];
  const across = shareOf(
    flex?.['justify-content'] ?? inside.find(({ attrs }) => attrs['text-align'])?.attrs['text-align'],
  );
  const frame = { width: boxWidth > 2 ? boxWidth : Infinity, anchor: ['start', 'middle', 'end'][across * 2]! };
  const text = setHtml(foreign, { size: 16, fill: theme.light.text }, frame, measure);
  const left = pixels(x) + pixels(flex?.['margin-left']) + boxWidth * across;
  const top = pixels(y) + pixels(flex?.['padding-top']) + (boxHeight - text.height) * shareOf(flex?.['align-items']);
  return h('g', { transform: `${transform ?? ''} translate(${left} ${top})`.trim() }, text.lines);
}

export function flattenForeign(svg: SvgElement, context: DrawContext, tools: SvgTools): void {
  walk(svg, (element) => {
    if (element.name === 'switch') {
      Object.assign(element, { name: 'g', children: element.children.filter(isElement).filter(isChosen).slice(0, 1) });
    } else if (element.name === 'foreignObject') {
      const text = asText(element, context, tools);
      // One with no text stays, so that the finishing pass reports what is lost.
      if (text.children.length > 0) Object.assign(element, text);
    }
  });
}
