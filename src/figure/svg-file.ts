// A diagram as a file of its own.
import type { FileLook } from '../contract/motion.ts';
import type { Picture } from '../finish/finish.ts';
import { numbersIn } from '../svg/geometry.ts';
import { unpack } from '../svg/packed.ts';
import { serialize } from '../svg/serialize.ts';
import { classesOf, h, hasClass, isElement, walk, type SvgElement, type SvgNode } from '../svg/tree.ts';
import { modeOn } from '../theme/color.ts';
import { fileStylesheet, NEEDS_LIGHT_DARK, type DarkMode } from '../theme/stylesheet.ts';

const PAINT_CLASS = /\.inkfence \.([\w-]+)\{([^}]*light-dark[^}]*)\}/;
const PAINT = /([\w-]+):[^;]*?light-dark\(#\w+,(#\w+)\)/g;

/** Puts the dark colours into the attributes, for editors and converters that know no `light-dark()`. */
function paintDark(svg: SvgElement, styles: readonly string[]): void {
  const byClass = new Map(
    styles.flatMap((rule) => {
      const [, name, declarations] = PAINT_CLASS.exec(rule) ?? [];
      return name ? [[name, [...declarations!.matchAll(PAINT)]] as const] : [];
    }),
  );
  walk(svg, (element) => {
    for (const [, property, dark] of classesOf(element).flatMap((name) => byClass.get(name) ?? []))
      if (property !== 'filter') element.attrs[property!] = dark!;
  });
}

const isCard = (node: SvgNode): boolean => isElement(node) && hasClass(node, 'inkfence-card');

/** A file cannot know the page that shows it, so it brings its own background unless that is turned off. */
export function svgFile(
  { svg, styles, backgrounds }: Picture,
  darkMode: DarkMode,
  { mode: asked, background }: FileLook = {},
): string {
  const attrs = { xmlns: 'http://www.w3.org/2000/svg', ...svg.attrs, class: `inkfence ${svg.attrs.class}` };
  const chosen = background === 'transparent' ? undefined : background;
  const mode = chosen ? modeOn(chosen) : asked;
  // A theme with paper of its own has no card.
  const needsPaper = background === undefined && svg.content.includes('class="inkfence-card"');
  const styleWith = (rules: string[]): string =>
    serialize(h('style', {}, fileStylesheet(!mode && darkMode, [...styles, ...rules])));
  if (!mode) {
    const paper = `${NEEDS_LIGHT_DARK}svg:root{background:light-dark(${backgrounds.light},${backgrounds.dark})}}`;
    return serialize(unpack({ attrs, content: styleWith(needsPaper ? [paper] : []) + svg.content }));
  }
  const file = unpack({ attrs, content: svg.content });
  if (mode === 'dark') paintDark(file, styles);
  const [x, y, width, height] = numbersIn(svg.attrs.viewBox);
  const paper = needsPaper ? backgrounds[mode] : chosen;
  file.children = [
    ...(paper ? [h('rect', { x, y, width, height, rx: needsPaper && 6, fill: paper, stroke: 'none' })] : []),
    ...file.children.filter((child) => !isCard(child)),
  ];
  const style = styleWith([`svg.inkfence{color-scheme:${mode}${chosen ? `;--inkfence-background:${chosen}` : ''}}`]);
  return serialize(unpack({ attrs, content: style + file.children.map(serialize).join('') }));
}
