import { pixelsIn } from '../../src/kit/css.ts';
import {
  DiagramError,
  findAll,
  h,
  isElement,
  loadSvgTools,
  plainLabel,
  assertWithinLimit,
  textContent,
  unionOf,
  walk,
  type Box,
  type DrawContext,
  type Drawing,
  type SvgElement,
} from '../../src/plugin.ts';
import { applyTextTransforms, encodeImages, mirrorAnchors, paperOf, reportLost, resolveTransforms } from './css.ts';
import { flattenForeign } from './foreign.ts';
import { dropHiddenText } from './hidden.ts';
import { modelOf } from './model.ts';
import { read } from './read.ts';
import { applyClasses, resolveVariables } from './styles.ts';

/** Zero for a length that depends on the page, such as `100%`. */
const pixelsOf = (length = ''): number => Math.max(0, pixelsIn(length)) || 0;

/** In an editor its author saw what overlaps. */
const isExport = (source: string): boolean =>
  /mxfile|data-cell-id|xmlns:inkscape|svg-source:excalidraw|www\.drawio\.com|diagrams\.net/.test(source);

function takeText(svg: SvgElement, name: string): string | undefined {
  const element = svg.children.filter(isElement).find((child) => child.name === name);
  return (element && plainLabel(textContent(element))) || undefined;
}

function resolvePercentages(svg: SvgElement, { width, height }: Box): void {
  walk(svg, ({ name, attrs }) => {
    if (/Gradient$|^(filter|mask|pattern)$/.test(name)) return false;
    for (const key of ['x', 'x1', 'x2', 'cx', 'width', 'y', 'y1', 'y2', 'cy', 'height']) {
      if (attrs[key]?.endsWith('%'))
        attrs[key] = String((Number.parseFloat(attrs[key]) / 100) * (/x|width/.test(key) ? width : height));
    }
    return true;
  });
}

export async function draw(source: string, context: DrawContext): Promise<Drawing> {
  const { svg, lines } = read(source, context);
  const tools = await loadSvgTools();
  const warn = (message: string): void => context.warn({ message, hint: 'Correct or remove it.' });
  const [width, height] = [pixelsOf(svg.attrs.width), pixelsOf(svg.attrs.height)];
  const [x = 0, y = 0, across = width, down = height] = tools.numbersIn(svg.attrs.viewBox ?? svg.attrs.viewbox);
  const given = across > 0 && down > 0 ? { x, y, width: across, height: down } : undefined;

  await tools.inlineStyles(svg, warn, { isAuthored: true });
  resolveVariables(svg, lines, context);
  reportLost(svg, lines, context);
  applyTextTransforms(svg);
  mirrorAnchors(svg);
  flattenForeign(svg, given, context);
  encodeImages(svg);
  walk(svg, (element) => {
    delete element.attrs.style;
    element.children = element.children.filter((child) => !isElement(child) || child.name !== 'style');
  });
  if (given) resolvePercentages(svg, given);
  resolveTransforms(svg, given, lines, context, tools);
  const allows = (copied: number, depth: number): boolean => {
    assertWithinLimit('elements', context.limits, lines.size + copied, 'elements', 'Use fewer <use>');
    assertWithinLimit('depth', context.limits, depth, 'levels of <use>', 'Flatten them');
    return true;
  };
  tools.expandReferences(svg, warn, allows, { clips: true });
  applyClasses(svg, lines, context, tools);

  const copy = structuredClone(svg);
  const originals = findAll(svg, Boolean);
  const own = new Map(findAll(copy, Boolean).map((element, i) => [element, originals[i]!]));
  tools.pushStylesDown(copy, { color: context.theme.light.text, 'font-size': String(context.theme.fontSize) });
  const picture = tools.survey(copy, context.measure);
  const boxes = [...picture.shapes, ...picture.labels].map(({ box }) => box);
  if (boxes.length === 0)
    throw new DiagramError({
      message: 'This SVG shows nothing.',
      hint: 'Add a shape or a <text>.',
      line: lines.get(svg),
    });
  assertWithinLimit('nodes', context.limits, picture.labels.length, 'lines of text', 'Split it');
  dropHiddenText(picture, svg, (element) => own.get(element)!, tools);
  const bounds = unionOf(boxes);
  const frame = given ?? { x: bounds.x - 4, y: bounds.y - 4, width: bounds.width + 8, height: bounds.height + 8 };
  const model = modelOf(picture, frame, (element) => own.get(element)!, lines, tools);
  const [title, description] = [takeText(svg, 'title') ?? svg.attrs['aria-label'], takeText(svg, 'desc')];

  // The finishing pass wants a viewBox in pixels, and Inkscape's is in millimetres.
  const scale = given && width ? width / given.width : 1;
  const content = [
    ...paperOf(svg, frame),
    ...svg.children.filter((child) => isElement(child) && child.name !== 'title' && child.name !== 'desc'),
  ];
  // The root keeps none of its attributes but those that are inherited.
  const { filter, 'writing-mode': mode, 'word-spacing': spacing } = svg.attrs;
  const transform = scale === 1 ? undefined : `scale(${Number(scale.toFixed(5))})`;
  svg.children = [h('g', { transform, filter, 'writing-mode': mode, 'word-spacing': spacing }, content)];
  svg.attrs.viewBox = [frame.x, frame.y, frame.width, frame.height]
    .map((value) => (value * scale).toFixed(2))
    .join(' ');
  return { kind: 'Diagram', svg, title, description, model: model && { ...model, isArranged: isExport(source) } };
}
