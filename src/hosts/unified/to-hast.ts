import type { Element, ElementContent } from 'hast';
import { find, html, svg, type Info, type Schema } from 'property-information';
import { unreadContent } from '../../svg/packed.ts';
import { readMarkup, type Builder } from '../../svg/read-markup.ts';
import type { SvgElement, SvgNode } from '../../svg/tree.ts';

const emptyElement = (tagName: string): Element => ({ type: 'element', tagName, properties: {}, children: [] });

function builderFor(schema: Schema): Builder<Element> {
  const infos = new Map<string, Info>();
  return {
    element(parent, name) {
      const element = emptyElement(name);
      parent.children.push(element);
      return element;
    },
    attribute({ properties }, name, value) {
      const info = infos.get(name) ?? infos.set(name, find(schema, name)).get(name)!;
      if (name === 'class') properties.className = value.includes(' ') ? value.split(' ') : [value];
      else properties[info.property] = info.boolean || (info.overloadedBoolean && !value) || value;
    },
    text({ children }, value) {
      children.push({ type: 'text', value });
    },
  };
}

const [IN_HTML, IN_SVG] = [builderFor(html), builderFor(svg)];

export const toHast = (source: SvgElement): Element => convertElement(source, IN_HTML);

function convertElement(source: SvgElement, outer: Builder<Element>): Element {
  const builder = source.name === 'svg' ? IN_SVG : outer;
  const element = emptyElement(source.name);
  for (const key in source.attrs) builder.attribute(element, key, source.attrs[key]!);
  const convert = (child: SvgNode): ElementContent =>
    typeof child === 'string' ? { type: 'text', value: child } : convertElement(child, builder);
  const content = unreadContent(source);
  if (content === undefined) element.children = source.children.map(convert);
  else readMarkup(content, element, builder);
  return element;
}
