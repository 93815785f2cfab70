import { getIconData } from '@iconify/utils/lib/icon-set/get-icon';
import { iconToSVG } from '@iconify/utils/lib/svg/build';
import type { DrawContext } from '../../contract/language.ts';
import { nearest } from '../../errors/nearest.ts';
import { parseSvg } from '../../svg/parse.ts';
import { h, round, walk, type SvgElement } from '../../svg/tree.ts';
import { productIcon } from './products.ts';
import { holds, isPrefix, namesIn, readName, readSet, type IconSet } from './sets.ts';

export interface IconPlace {
  /** The top left corner and the side of the square that the icon is fitted into. */
  x: number;
  y: number;
  size: number;
  /** For icons of one colour. Those with colours of their own keep them. */
  color: string;
}

/** A name is `prefix:name` for an Iconify set, or a bare name, which is looked for in Lucide and then Simple Icons. */
export interface Icons {
  has(name: string): boolean;
  /** A `<g class="icon">` of plain shapes, or nothing if the name is unknown. */
  draw(name: string, place: IconPlace): SvgElement | undefined;
  /** A hint for an unknown name: the nearest one, or how to install its set. */
  suggest(name: string): string;
  /** The icon of the well-known product that a label, a container image or a package name stands for. */
  product(text: string): string | undefined;
}

export function createIcons(packages: DrawContext['packages']): Icons {
  const sets = new Map<string, IconSet | undefined>();
  let drawn = 0;

  function setOf(prefix: string): IconSet | undefined {
    if (!sets.has(prefix)) sets.set(prefix, readSet(prefix, packages));
    return sets.get(prefix);
  }

  function find(written: string) {
    const { name, prefixes } = readName(written);
    for (const prefix of prefixes) {
      const set = setOf(prefix);
      if (set && holds(set, name)) return getIconData(set, name) ?? undefined;
    }
    return undefined;
  }

  return {
    has: (name) => find(name) !== undefined,
    draw(name, place) {
      const icon = find(name);
      return icon && fit(iconToSVG(icon), place, `icon${drawn++}-`);
    },
    suggest(written) {
      const { lead, name, prefixes } = readName(written);
      const installed = prefixes.flatMap((prefix) => setOf(prefix) ?? []);
      if (installed.length === 0) {
        return isPrefix(prefixes[0]!)
          ? `If "${prefixes[0]}" is an Iconify set, install it: npm install -D @iconify-json/${prefixes[0]}`
          : 'Write an icon as set:name, such as lucide:database.';
      }
      const names = installed.flatMap(namesIn);
      const product = productIcon(name)?.split(':')[1];
      const match =
        (product && names.includes(product) ? product : nearest(name, names)) ??
        names.find((other) => other.startsWith(`${name}-`)) ??
        names.findLast((other) => name.startsWith(`${other}-`));
      return match
        ? `Did you mean "${lead}${match}"?`
        : `Look for a name at https://icon-sets.iconify.design/${prefixes[0]}/.`;
    },
    product: productIcon,
  };
}

function fit({ body, viewBox }: ReturnType<typeof iconToSVG>, place: IconPlace, idPrefix: string): SvgElement {
  const { x, y, size, color } = place;
  const [left, top, width, height] = viewBox;
  const scale = size / Math.max(width, height);
  const shiftX = round(x + (size - width * scale) / 2 - left * scale);
  const shiftY = round(y + (size - height * scale) / 2 - top * scale);
  const shapes = parseSvg(`<g>${body}</g>`);
  walk(shapes, ({ attrs }) => {
    for (const [key, value] of Object.entries(attrs)) {
      if (value === 'currentColor') attrs[key] = color;
      // Icons name their gradients and masks without regard to each other.
      else if (key === 'id') attrs[key] = idPrefix + value;
      else if (key.endsWith('href') && value.startsWith('#')) attrs[key] = `#${idPrefix}${value.slice(1)}`;
      else attrs[key] = value.replaceAll('url(#', `url(#${idPrefix}`);
    }
  });
  const isOneColor = body.includes('currentColor');
  const transform = `translate(${shiftX} ${shiftY}) scale(${Number(scale.toPrecision(4))})`;
  return h('g', { class: isOneColor ? 'icon glyph' : 'icon', transform, stroke: 'none' }, shapes.children);
}
