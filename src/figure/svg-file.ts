// A diagram as a file of its own.
import { DiagramError } from '../errors/diagnostics.ts';
import type { Finished } from '../finish/finish.ts';
import { numbersIn } from '../svg/geometry.ts';
import { unpack } from '../svg/packed.ts';
import { serialize } from '../svg/serialize.ts';
import { classesOf, h, hasClass, isElement, walk, type SvgElement } from '../svg/tree.ts';
import { modeOn, parseColor, toHex } from '../theme/color.ts';
import type { Mode } from '../theme/derive.ts';
import { fileStylesheet, type DarkMode } from '../theme/stylesheet.ts';

export interface FileLook {
  /** Without it the file follows the reader's mode. */
  mode?: Mode;
  /** A hex colour, or `transparent`. */
  background?: string;
}

/** The fence option `background`, as a hex colour or `transparent`. */
export function readBackground(written: string | undefined, mayBeTransparent: boolean): string | undefined {
  if (written === undefined) return undefined;
  const color = parseColor(written);
  if (color?.alpha === 1) return toHex(color.rgb);
  if (color?.alpha === 0 && mayBeTransparent) return 'transparent';
  throw new DiagramError({
    ruleId: 'fence/option',
    message: `The fence option background cannot be "${written}".`,
    hint: 'Write an opaque colour, such as background=#f6f8fa. A PNG or an SVG may also have background=transparent.',
  });
}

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
  { svg, styles }: Finished,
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
