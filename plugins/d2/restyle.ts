// Makes D2's SVG ours: the theme's colours and font, and SVG text in place of HTML.
import { embeddedImage, isProjectPath } from '../../src/kit/internal.ts';
import {
  addClass,
  classesOf,
  findAll,
  h,
  hasClass,
  isElement,
  textContent,
  walk,
  type DrawContext,
  type SvgElement,
  type SvgTools,
  type Theme,
} from '../../src/plugin.ts';

/** D2 measures in Source Sans, which is narrower than the fonts of most pages. */
const FONT_SCALE = 0.88;
const PIXELS_PER_EX = 8;

function colorOf(
  code: string,
  property: string,
  element: SvgElement,
  isGroup: boolean,
  { light, hues }: Theme,
): string | undefined {
  if (element.name === 'text')
    return { N1: light.text, N2: light.muted, N7: light.background, B2: light.accent, AA2: hues.purple.strong }[code];
  if (hasClass(element, 'connection') && /^B[12]$/.test(code)) return light.line;
  if (property === 'stroke' && /^(B[12]|N1)$/.test(code)) return light[isGroup ? 'group-border' : 'node-border'];
  if (/^B[3-6]$/.test(code)) return isGroup ? light.group : light.node;
  if (/^A[AB][45]$/.test(code)) return hues[code[1] === 'A' ? 'teal' : 'purple'].soft;
  return {
    N1: light.accent,
    N2: light.muted,
    N3: light.line,
    N4: light.grid,
    N5: light.group,
    N6: light.group,
    N7: light.background,
    B1: light.line,
    B2: light.accent,
  }[code];
}

/** D2 names the theme colour of each part in a class, such as `fill-B4`. An author's own colours have none. */
export function applyTheme(svg: SvgElement, groups: ReadonlySet<SvgElement>, theme: Theme): void {
  const visit = (element: SvgElement, isGroup: boolean): void => {
    for (const name of classesOf(element)) {
      const [, property, code] = /^(fill|stroke)-([A-Z]+\d)$/.exec(name) ?? [];
      const color = property && colorOf(code!, property, element, isGroup, theme);
      if (color) element.attrs[property] = color;
      if (color && property === 'stroke' && element.attrs['stroke-width'] === '2')
        element.attrs['stroke-width'] = String(theme.lineWidth);
    }
    for (const child of element.children) if (isElement(child)) visit(child, isGroup || groups.has(child));
  };
  visit(svg, false);
}

/** Of D2's style sheets, only those for fill patterns say what the attributes do not. */
export function dropUnused(svg: SvgElement): void {
  const isUnused = (element: SvgElement): boolean =>
    element.name === 'style' ? !/^\s*\.\w+-overlay/.test(textContent(element)) : hasClass(element, 'dark-code');
  walk(
    svg,
    (element) => void (element.children = element.children.filter((child) => !isElement(child) || !isUnused(child))),
  );
}

export function setFonts(svg: SvgElement): void {
  walk(svg, (element) => {
    const { attrs } = element;
    const font = classesOf(element)
      .filter((name) => name.startsWith('text'))
      .join(' ');
    if (font.includes('bold')) attrs['font-weight'] = '700';
    if (font.includes('italic')) attrs['font-style'] = 'italic';
    if (font.includes('underline')) attrs['text-decoration'] = 'underline';
    if (font.includes('mono')) attrs['font-family'] = 'monospace';
    else if (element.name === 'text' && attrs['font-size'])
      attrs['font-size'] = (Number.parseFloat(attrs['font-size']) * FONT_SCALE).toFixed(1);
    if (element.name === 'svg' && attrs.width?.endsWith('ex')) {
      // A formula, which is outlines sized in a unit that only a browser knows.
      for (const side of ['width', 'height']) attrs[side] = String(Number.parseFloat(attrs[side]!) * PIXELS_PER_EX);
      addClass(element, 'glyph');
    }
    // D2 measures code a little short.
    if (hasClass(element, 'light-code'))
      attrs['font-size'] = String((Number.parseFloat(attrs['font-size'] ?? '') || 16) * 0.96);
    if (hasClass(element, 'blend')) attrs.opacity = '0.5';
    if (hasClass(element, 'connection'))
      Object.assign(attrs, { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' });
  });
}

export function setMarkdown(svg: SvgElement, { theme, measure }: DrawContext, { setHtml }: SvgTools): void {
  const hasOutline = ({ children }: SvgElement): boolean =>
    children.filter(isElement).some((child) => hasClass(child, 'shape') && child.children.some(isElement));
  const inShapes = new Set(findAll(svg, hasOutline).flatMap((part) => findAll(part, Boolean)));
  for (const foreign of findAll(svg, ({ name }) => name === 'foreignObject')) {
    const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((key) =>
      Number(foreign.attrs[key]),
    );
    const { attrs } = foreign.children.find(isElement)!;
    const size = (Number.parseFloat(attrs['font-size'] ?? '') || 16) * FONT_SCALE;
    const color = attrs['background-color'];
    delete attrs['font-size'];
    delete attrs['background-color'];
    const text = setHtml(
      foreign,
      { size, fill: theme.light.text },
      { width: width + 4, height, anchor: 'start' },
      measure,
    );
    const backdrop =
      color && color !== 'transparent' && !inShapes.has(foreign) && h('rect', { x, y, width, height, fill: color });
    Object.assign(
      foreign,
      h('g', {}, backdrop, h('g', { transform: `translate(${x} ${y + (height - text.height) / 2})` }, text.lines)),
    );
  }
}

/** Icons that are files of the project go into the picture. The finishing pass reports those on the web. */
export function embedIcons(svg: SvgElement, { files }: DrawContext): void {
  for (const { attrs } of findAll(svg, ({ name }) => name === 'image'))
    if (isProjectPath(attrs.href ?? '')) attrs.href = embeddedImage(attrs.href!, files);
}
