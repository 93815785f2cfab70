// A diagram as a file of its own.
import type { FileLook } from '../contract/motion.ts';
import type { Picture } from '../finish/finish.ts';
import { numbersIn } from '../svg/geometry.ts';
import { unpack } from '../svg/packed.ts';
import { serialize } from '../svg/serialize.ts';
import { classesOf, h, hasClass, isElement, walk, type SvgElement } from '../svg/tree.ts';
import { modeOn } from '../theme/color.ts';
import { fileStylesheet, type DarkMode } from '../theme/stylesheet.ts';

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

export function svgFile(
  { svg, styles }: Picture,
  darkMode: DarkMode,
  { mode: asked, background }: FileLook = {},
): string {
  const attrs = { xmlns: 'http://www.w3.org/2000/svg', ...svg.attrs, class: `inkfence ${svg.attrs.class}` };
  const paper = background === 'transparent' ? undefined : background;
  const mode = paper ? modeOn(paper) : asked;
  const fixed = mode ? [`svg.inkfence{color-scheme:${mode}${paper ? `;--inkfence-background:${paper}` : ''}}`] : [];
  const style = serialize(h('style', {}, fileStylesheet(!mode && darkMode, [...styles, ...fixed])));
  if (!mode) return serialize(unpack({ attrs, content: style + svg.content }));
  const file = unpack({ attrs, content: svg.content });
  if (mode === 'dark') paintDark(file, styles);
  const [x, y, width, height] = numbersIn(svg.attrs.viewBox);
  file.children = [
    ...(paper ? [h('rect', { x, y, width, height, fill: paper, stroke: 'none' })] : []),
    ...file.children.filter((child) => !(isElement(child) && hasClass(child, 'inkfence-card'))),
  ];
  return serialize(unpack({ attrs, content: style + file.children.map(serialize).join('') }));
}
